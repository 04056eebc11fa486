using Omav.Control;
using Omav.Messages.OmavMsgs;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>
/// Estimates what acts on the vehicle besides the command, and which part of that is the model's error.
/// </summary>
internal sealed class Disturbances
{
    /// <summary>
    /// A tool wrench under this, in N and N·m, is taken for noise, which the bias would otherwise keep.
    /// </summary>
    private const double LeastContact = 0.2;

    private readonly MomentumObserver _observer;
    private readonly BiasEstimator _bias = new();
    private bool _hasSensor;

    public Disturbances(ParameterSet set, RigidBody body)
    {
        _observer = new(body.Inertia);
        BiasSettings stock = _bias.Settings;
        Parameter<double> cutoff = set.Double(
            "observer.cutoff", _observer.Cutoff, "rad/s", 0.1, 200, "Bandwidth of the external wrench's estimate.");
        Parameter<bool> enabled = set.Bool("bias.enabled", true, "Estimate the model's error, and compensate for it.");
        Parameter<double> time = set.Double(
            "bias.time_constant", stock.TimeConstant, "s", 0.1, 100, "Of that estimate.");
        AxisParameters limit = set.PerKind("bias.limit", stock.Limit, ("N", "N·m"), 0, 100, "Its largest value.");
        AxisParameters rate = set.PerKind(
            "bias.rate_limit", stock.RateLimit, ("N/s", "N·m/s"), 0.001, 100, "Its fastest change.");
        AxisParameters blocked = set.PerKind(
            "bias.blocked_limit", stock.BlockedLimit, ("N", "N·m"), 0.001, 100,
            "Its largest change on an axis that does not move, as on the ground.");
        Parameter<double> gate = set.Double(
            "bias.gate", stock.Gate, "N", 0.1, 1000, "A force this far from the estimate is a gust, and freezes it.");
        set.Apply(() =>
        {
            _observer.Cutoff = cutoff.Value;
            _bias.Settings = new()
            {
                TimeConstant = time.Value,
                Limit = enabled.Value ? limit.Value : default,
                RateLimit = rate.Value,
                BlockedLimit = blocked.Value,
                Gate = gate.Value,
            };
        });
    }

    /// <summary>Model error included: N and N·m.</summary>
    public Vec6 External => _observer.Estimate;

    /// <summary>N and N·m.</summary>
    public Vec6 Bias => _bias.Estimate;

    /// <summary>Carries on from the bias that allocation is compensating.</summary>
    public void Reset(in Vec6 biasInUse)
    {
        _bias.Reset(biasInUse);
        _observer.Reset(biasInUse);
    }

    /// <param name="tracking">This pass.</param>
    /// <param name="applied">What the actuators were given since the last one, without gravity: N and N·m.</param>
    /// <param name="confirmed">Whether allocation has lately said that it applies our command.</param>
    /// <param name="clock">The passes' clock.</param>
    public void Update(TrackingError tracking, in Vec6 applied, bool confirmed, PassClock clock)
    {
        if (!clock.Unbroken)
        {
            _observer.Reset(_observer.Estimate);
        }

        var twist = new Vec6(tracking.Twist);
        _observer.Update(twist, applied, clock.Step);

        // Once a sensor has failed, a contact cannot be told from a model error. A vehicle without one has no tool.
        _hasSensor |= tracking.WrenchValid;
        if (confirmed && tracking.WrenchValid == _hasSensor)
        {
            var tool = new Vec6(tracking.WrenchMeasured);
            _bias.Update(tool.Dot(tool) < LeastContact * LeastContact ? External : External - tool, twist, clock.Step);
        }
    }
}
