using Omav.Cli.SafeSet;
using Omav.Control;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Cli;

/// <summary>The parameters in force on the layer's nodes, and the safe sets that follow from them.</summary>
internal sealed class Tuning(IEnumerable<Node> nodes)
{
    /// <summary>Every parameter but those of the process, which change no command.</summary>
    public IReadOnlyList<(string Node, Parameter Parameter)> All { get; } =
    [
        .. nodes.Where(node => SafetyLayer.NodeNames.Contains(node.Name)).SelectMany(
            node => node.Parameters.Declared.Except(node.Process.All), (node, parameter) => (node.Name, parameter)),
    ];

    /// <summary>What a reader of a safe set must know about the way it is enforced; often nothing.</summary>
    public string EnforcementRemark => (Filter("enforce_power_limit").Value, Filter("policy").Value) switch
    {
        (false, _) => "With these parameters the power limit is only reported, not enforced.",
        (_, "tank") => "The set is that of a full tank, and shrinks as the tank drains.",
        _ => "",
    };

    /// <summary>Starts the nodes, only to learn what they make of these parameters.</summary>
    public static Tuning Of(ParameterChoice choice, Terminal terminal)
    {
        IReadOnlyList<Node> nodes = new LayerNodes(new Bus(), choice.Overrides()).Nodes;
        choice.CheckAgainst(nodes, terminal);
        return new Tuning(nodes);
    }

    public double Number(string node, string name) => Value(node, name).Number!.Value;

    public PoseSets PoseSets(int axis)
    {
        string name = Vec6.AxisNames[axis];
        return new PoseSets(
            axis,
            Number("pose_tracking", axis < 3 ? "vehicle.mass" : $"vehicle.inertia.{name}"),
            Number("pose_tracking", $"damping.{name}"),
            Number("pose_tracking", $"stiffness.{name}"),
            Number("power_filter", $"k_lambda.{name}"));
    }

    /// <summary>Whether a pose error and a velocity error are inside the set that the nodes keep to.</summary>
    public Func<double, double, bool> EnforcedSet(int axis)
    {
        PoseSets sets = PoseSets(axis);
        string kind = axis < 3 ? "linear" : "angular";
        bool isScaled = Filter("scale_safe_set").Value is true;
        IPowerPolicy policy = Filter("policy").Value switch
        {
            "constant" => new ConstantPolicy { Power = Of("constant.power") },
            "passive" => new PassivePolicy { Damping = Everywhere(Of($"passive.damping.{kind}")) },
            "tank" => new EnergyTankPolicy { Capacity = Of("tank.capacity"), DrainRate = Of("tank.drain_rate") },
            _ => new LyapunovPolicy { Gain = Everywhere(sets.Gain), ScaleSafeSet = isScaled },
        };
        return sets.Enforced(policy, Number("lle_estimator", "epsilon.pose"), Of($"velocity_deadband.{kind}"));

        double Of(string name) => Number("power_filter", name);

        static Vec6 Everywhere(double value) => Vec6.Of(value, value);
    }

    private ParameterValue Filter(string name) => Value("power_filter", name);

    private ParameterValue Value(string node, string name) =>
        All.Single(one => one.Node == node && one.Parameter.Name == name).Parameter.Current;
}
