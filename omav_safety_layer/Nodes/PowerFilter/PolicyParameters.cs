using Omav.Control;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>The power policies, and the parameters that choose and tune them.</summary>
internal sealed class PolicyParameters
{
    private readonly LyapunovPolicy lyapunov = new();
    private readonly ConstantPolicy constant = new();
    private readonly PassivePolicy passive = new();
    private readonly EnergyTankPolicy tank = new();
    private readonly Parameter<string> choice;

    public PolicyParameters(ParameterSet set)
    {
        choice = set.Choice("policy", "lyapunov", ["lyapunov", "constant", "passive", "tank"], "Sets the power limit.");
        AxisParameters gain = set.PerAxis(
            "k_lambda", lyapunov.Gain, ("W·s", "W·s"), 0, 100,
            "Policy lyapunov: power allowed while converging, and damping demanded while diverging.");
        Parameter<bool> scale = set.Bool(
            "scale_safe_set", false,
            "Policy lyapunov: shrink the safe set, since the exponent lacks the acceleration.");
        Parameter<double> power = set.Double(
            "constant.power", constant.Power, "W", 0, 1000, "Policy constant: the limit on each axis.");
        AxisParameters damping = set.PerKind(
            "passive.damping", passive.Damping, ("N·s/m", "N·m·s/rad"), 0, 500, "Policy passive: the least damping.");
        Parameter<double> capacity = set.Double(
            "tank.capacity", tank.Capacity, "J", 0.001, 1000, "Policy tank: the energy that each axis can store.");
        Parameter<double> drain = set.Double(
            "tank.drain_rate", tank.DrainRate, "1/s", 0.001, 100, "Policy tank: the limit per joule in the tank.");
        set.Apply(() =>
        {
            lyapunov.Gain = gain.Value;
            lyapunov.ScaleSafeSet = scale.Value;
            constant.Power = power.Value;
            passive.Damping = damping.Value;
            tank.Capacity = capacity.Value;
            tank.DrainRate = drain.Value;
        });
    }

    public IPowerPolicy Chosen => choice.Value switch
    {
        "constant" => constant,
        "passive" => passive,
        "tank" => tank,
        _ => lyapunov,
    };

    public void Reset() => tank.Refill();
}
