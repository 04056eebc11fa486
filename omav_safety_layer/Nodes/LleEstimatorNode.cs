using Omav.Control;
using Omav.Messages.OmavMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>Estimates, for each axis, whether its error converges or diverges, and how fast.</summary>
internal sealed class LleEstimatorNode
{
    private readonly LyapunovEstimator estimator = new();
    private readonly AxisTracking[] axes = new AxisTracking[Vec6.Count];
    private readonly PassClock clock = new();
    private readonly Lle message = new();
    private readonly Health health;
    private readonly Publisher<Lle> publisher;

    public LleEstimatorNode(Node node)
    {
        health = new(node, "no tracking_error from wrench_tracking");
        DeclareSettings(node.Parameters);
        publisher = node.Advertise<Lle>(TopicNames.Lle, Qos.Stream);
        node.Subscribe<TrackingError>(TopicNames.TrackingError, Qos.Stream, OnError);
    }

    private void DeclareSettings(ParameterSet set)
    {
        LyapunovSettings stock = estimator.Settings;
        Parameter<double> cutoff = set.Double("cutoff", stock.Cutoff, "rad/s", 0.1, 200, "Low-pass on the exponents.");
        Parameter<double> pose = set.Double(
            "epsilon.pose", stock.PoseEpsilon, "m", 1e-6, 1, "Pose errors well under this read as converging.");
        Parameter<double> wrench = set.Double(
            "epsilon.wrench", stock.WrenchEpsilon, "N·s", 1e-6, 10, "Wrench integrals well under this read likewise.");
        set.Apply(() => estimator.Settings = new()
        {
            Cutoff = cutoff.Value,
            PoseEpsilon = pose.Value,
            WrenchEpsilon = wrench.Value,
        });
    }

    private void OnError(TrackingError error)
    {
        if (!clock.TryAdvance(error.Header.Stamp.ToNanoseconds()))
        {
            return;
        }

        if (clock.Restarted)
        {
            estimator.Reset();
        }

        error.Read(axes);
        estimator.Update(axes, clock.Step).CopyTo(message.Exponent);
        message.Header.Stamp = error.Header.Stamp;
        message.Tracking.CopyFrom(error);
        publisher.Publish(message);
        health.Report();
    }
}
