using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>Filters the latest <c>wrench_cmd</c>, whoever sent it, once for each <c>lle</c>.</summary>
internal sealed class PowerFilterNode
{
    /// <summary>An older status, in s, no longer shows that our command is being applied.</summary>
    private const double StatusLifetime = 0.2;

    private readonly Node node;
    private readonly Health health;
    private readonly PowerFilter filter;
    private readonly PolicyParameters policies;
    private readonly Disturbances disturbances;
    private readonly Parameter<double> commandTimeout;
    private readonly PassClock clock = new();
    private readonly Publisher<JerkCommand> publisher;
    private readonly JerkCommand message = new();
    private readonly SafetyStatus status = new();
    private readonly Fault invalidCommand;
    private readonly Fault invalidExponent;
    private readonly Fault conflict;
    private Vec6 command;
    private double commandAge = double.PositiveInfinity;
    private long? statusArrival;

    public PowerFilterNode(Node node)
    {
        this.node = node;
        RigidBody body = VehicleParameters.Body(node.Parameters);
        Allocator allocator = VehicleParameters.Allocator(node.Parameters);
        var advice = new TuningAdvice(node, body);
        health = new(node, "no lle from lle_estimator");
        invalidCommand = health.Fault("wrench_cmd_invalid", "dropped a wrench_cmd that is not finite");
        invalidExponent = health.Fault("lle_invalid", "an lle message is not finite; easing the wrench to zero");
        conflict = health.Fault("limits_conflict", "the power limit needs more than the wrench limit, and gives way");

        filter = new(body.Inertia);
        policies = new(node.Parameters);
        var parameters = new FilterParameters(node.Parameters);
        disturbances = new(node.Parameters, body);
        commandTimeout = node.Parameters.Double(
            "wrench_cmd_timeout", 0.1, "s", 0.005, 10, "An older wrench_cmd is not used, and allocation takes over.");
        node.Parameters.Apply(() =>
        {
            filter.Settings = parameters.Settings;
            filter.Policy = policies.Chosen;
            parameters.Check(advice, allocator);
        });

        StatusText.Reserve(status);
        publisher = node.Advertise<JerkCommand>(TopicNames.JerkCommand, Qos.Stream);
        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<WrenchStamped>(TopicNames.WrenchCommand, Qos.Stream, OnCommand);
        node.Subscribe<Lle>(TopicNames.Lle, Qos.Stream, OnLle);
    }

    private void OnCommand(WrenchStamped sample)
    {
        Vec6 wrench = sample.Wrench.ToVec6();
        if (wrench.IsUsable())
        {
            (command, commandAge) = (wrench, 0);
        }
        else
        {
            invalidCommand.Raise();
        }
    }

    /// <summary>
    /// While something else commands the vehicle, the filter shadows it, so it can take over smoothly.
    /// </summary>
    private void OnStatus(SafetyStatus latest)
    {
        status.CopyFrom(latest);
        statusArrival = node.Now;
        if (!status.IsFollowing())
        {
            filter.Reset(new(status.Wrench));
            disturbances.Reset(new(status.Bias));
        }
    }

    private void OnLle(Lle lle)
    {
        if (!clock.TryAdvance(lle.Header.Stamp.ToNanoseconds()))
        {
            return;
        }

        if (clock.Restarted)
        {
            filter.Reset(default);
            disturbances.Reset(default);
            policies.Reset();
        }

        if (commandAge > commandTimeout.Value)
        {
            health.Report("no wrench_cmd");
            return;
        }

        commandAge += clock.Step;
        message.LastStatusAge = statusArrival is { } arrival ? Nanoseconds.ToSeconds(Math.Abs(node.Now - arrival)) : -1;
        Filter(lle, confirmed: status.IsFollowing() && message.LastStatusAge < StatusLifetime);
        Publish(lle);
        ReportHealth();

        // This pass went out with allocation's own wrench, so the next must start from that and not from ours.
        if (!status.IsFollowing() && status.Header.Stamp == lle.Header.Stamp)
        {
            filter.Reset(new(status.Wrench));
        }
    }

    private void Filter(Lle lle, bool confirmed)
    {
        Vec6 applied = filter.Wrench - disturbances.Bias - new Vec6(status.UnallocatedWrench);
        disturbances.Update(lle.Tracking, applied, confirmed, clock);
        var input = new FilterInput
        {
            Command = command,
            VelocityError = new(lle.Tracking.VelocityError),
            Exponent = new(lle.Exponent),
            ExternalWrench = disturbances.External - disturbances.Bias,
            ReferenceAcceleration = new(lle.Tracking.ReferenceAcceleration),
            ScalingRate = new(lle.Tracking.ScalingRate),
        };
        filter.Update(input, clock.Step);
    }

    private void Publish(Lle lle)
    {
        message.Header.Stamp = lle.Header.Stamp;
        message.Write(filter.Axes);
        filter.Wrench.CopyTo(message.Wrench);
        disturbances.Bias.CopyTo(message.Bias);
        disturbances.External.CopyTo(message.Filter.ExternalWrench);
        command.CopyTo(message.Filter.WrenchNominal);
        lle.Exponent.CopyTo(message.Filter.Exponent, 0);
        lle.Tracking.Mode.CopyTo(message.Filter.Mode, 0);
        message.LastArmed = status.State is not (SafetyStatus.StateDisarmed or SafetyStatus.StateSpooling);
        status.Tilt.CopyTo(message.LastTilt, 0);
        publisher.Publish(message);
    }

    private void ReportHealth()
    {
        ActiveLimits active = ActiveLimits.None;
        foreach (ref readonly AxisReport axis in filter.Axes)
        {
            active |= axis.Active;
        }

        if ((active & (ActiveLimits.BadInput | ActiveLimits.Conflict)) != 0)
        {
            ((active & ActiveLimits.BadInput) != 0 ? invalidExponent : conflict).Raise();
        }

        health.Report(DiagnosticLevel.Ok, (active & ActiveLimits.Power) != 0 ? "limiting power" : "ok");
    }
}
