using Omav.Control;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>The parameters of the power filter's program.</summary>
internal sealed class FilterParameters(ParameterSet set)
{
    private static readonly PowerFilterSettings Stock = new();

    private readonly Parameter<bool> enforce = set.Bool(
        "enforce_power_limit", Stock.EnforcePowerLimit, "If false, the power limit is only reported.");

    private readonly AxisParameters wrenchLimit = set.PerAxis(
        "wrench_limit", Stock.WrenchLimit, ("N", "N·m"), 0.01, 1000, "Largest filtered wrench, without gravity.");

    private readonly AxisParameters jerkLimit = set.PerAxis(
        "jerk_limit", Stock.JerkLimit, ("N/s", "N·m/s"), 0.1, 10000, "Fastest change of the filtered wrench.");

    private readonly AxisParameters deadband = set.PerKind(
        "velocity_deadband", Stock.VelocityDeadband, ("m/s", "rad/s"), 0, 1,
        "Velocity error that the power limit ignores; about four times the noise.");

    private readonly Parameter<double> lookahead = set.Double(
        "lookahead", Stock.Lookahead, "s", 0, 0.5, "Limit the power at the velocity expected after this actuator lag.");

    private readonly Parameter<double> powerGain = set.Double(
        "gamma_power", Stock.PowerBarrierGain, "1/s", 0.1, 1000, "How fast the power may approach its limit.");

    private readonly Parameter<double> inputGain = set.Double(
        "gamma_input", Stock.InputBarrierGain, "1/s", 0.1, 1000, "How fast the wrench may approach its limit.");

    private readonly Parameter<double> trackingGain = set.Double(
        "k_tau", Stock.TrackingGain, "1/s", 0.1, 1000, "How fast the filtered wrench returns to the command.");

    private readonly Parameter<double> rateCutoff = set.Double(
        "command_rate_cutoff", Stock.CommandRateCutoff, "rad/s", 0, 1000, "Low-pass on the command's derivative.");

    private readonly Parameter<double> slackWeight = set.Double(
        "k_delta", Stock.SlackWeight, "", 1, 1e9, "Cost of breaking the power or wrench constraint.");

    public PowerFilterSettings Settings => new()
    {
        EnforcePowerLimit = enforce.Value,
        WrenchLimit = wrenchLimit.Value,
        JerkLimit = jerkLimit.Value,
        VelocityDeadband = deadband.Value,
        Lookahead = lookahead.Value,
        PowerBarrierGain = powerGain.Value,
        InputBarrierGain = inputGain.Value,
        TrackingGain = trackingGain.Value,
        CommandRateCutoff = rateCutoff.Value,
        SlackWeight = slackWeight.Value,
    };

    public void Check(TuningAdvice advice, Allocator allocator)
    {
        advice.CheckRate(powerGain.Name, powerGain.Value);
        advice.CheckRate(inputGain.Name, inputGain.Value);
        advice.CheckRate(trackingGain.Name, trackingGain.Value);
        advice.CheckWrenchLimit(wrenchLimit.Value, allocator);
    }
}
