using System.Globalization;
using System.Text;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes.Tests;

/// <summary>Writes docs/reference.md from what the nodes declare.</summary>
internal sealed class ReferencePage
{
    private const string Introduction = """
        # Topics and parameters

        This page is generated from the nodes. After changing one, run `OMAV_UPDATE_DOCS=1 test/run`.

        Names are relative, so a namespace gives a second vehicle. Units are SI; the world is ENU and the body FLU.
        Each field of our own messages is described in [omav_msgs/msg](../omav_msgs/msg).

        """;

    private const string Services = """
        ## Services

        | Service | Type | Meaning |
        |---|---|---|
        | `allocation/arm` | std_srvs/srv/SetBool | True arms. False stops the rotors at once, even in the air |
        | `allocation/resume` | std_srvs/srv/Trigger | Ends `stopped`. Refused in any other state |
        | `pose_tracking/take_off` | std_srvs/srv/Trigger | Climbs `take_off_height` from where the vehicle stands |
        | `pose_tracking/land` | std_srvs/srv/Trigger | Ends any reference and push, sinks, and disarms on the ground |
        | `pose_tracking/hold` | std_srvs/srv/Trigger | Ends any reference, push or landing, and holds the pose |
        | `wrench_tracking/tare` | std_srvs/srv/Trigger | Zeroes the force sensor. Refused during a push |

        """;

    private static readonly Dictionary<string, string> Meanings = new()
    {
        [TopicNames.Odometry] = "Pose in the world, twist in the body frame. Each sample drives one pass",
        [TopicNames.Imu] = "Optional. Angular velocity and specific force; with them the failsafe lands",
        [TopicNames.WrenchMeasured] = "Wrench on the vehicle, in the sensor's frame. Needed only to push",
        [TopicNames.Transforms] = "Optional. See [frames](frames.md)",
        [TopicNames.StaticTransforms] = "Optional. Likewise",
        [TopicNames.CommandPose] = "Pose to hold, in its `frame_id`; with none, in the odometry's world frame",
        [TopicNames.CommandTrajectory] = "Starts at its stamp, or now if that is zero. Twists are in its frame too; "
            + "without them, points are joined by straight lines. Up to 20,000 points",
        [TopicNames.CommandWrench] = "Wrench to exert on the surface, body frame: +4 in x pushes forward. "
            + "A `frame_id` gives it other axes. Zero ends it",
        [TopicNames.PoseError] = "Pose errors, and the pose controller's command",
        [TopicNames.TrackingError] = "Errors of the controller in charge of each axis",
        [TopicNames.WrenchCommand] = "Nominal command in the body frame, without gravity. Your controller may send it",
        [TopicNames.Lle] = "Lyapunov exponents",
        [TopicNames.JerkCommand] = "Filtered jerk, its integral, and the bias",
        [TopicNames.SafetyStatus] = "State, power, limits, active constraints and slack",
        [TopicNames.EnvelopeStatus] = "Which bound of the envelope acts, and why. Silent if the envelope is off",
        [TopicNames.Tared] = "Tells that the force sensor has just been tared",
        [TopicNames.ReferenceStatus] = "Whether the operator wants to wait, to fly or to land",
        [TopicNames.AllocationPresence] = "Tells of arming and disarming, and reveals a second `allocation`",
        [TopicNames.OdometryFrames] = "The odometry's frames and the sensors' mountings, as found. Latched",
        [TopicNames.AutopilotStatus] = "Optional, from a bridge such as [`px4_bridge`](px4.md). Says whether the "
            + "autopilot can arm, or has taken over",
        [TopicNames.Actuators] = "`position`: each servo's tilt (rad). `velocity`: each rotor's speed (rad/s), "
            + "negative while reversed. By default 6 and 12, upper rotors first",
    };

    private readonly StringBuilder _page = new();
    private readonly Node[] _nodes;

    public ReferencePage()
    {
        var rig = new Rig();
        _nodes = [.. SafetyLayer.NodeNames.Select(rig.Node)];
    }

    public string Write()
    {
        _page.Clear().AppendLine(Introduction);
        WriteTopics();
        _page.AppendLine(Services);

        ILookup<string, Node> owners = _nodes.SelectMany(node => node.Parameters.Declared.Select(p => (p.Name, node)))
            .ToLookup(pair => pair.Name, pair => pair.node);
        IEnumerable<Parameter> all = _nodes.SelectMany(node => node.Parameters.Declared).DistinctBy(p => p.Name);
        WriteParameters(
            "Shared parameters",
            all.Where(parameter => owners[parameter.Name].Count() > 1),
            "Several nodes read these, so set them under `/**`. A name that ends in `.AXIS` stands for six, with x, y, "
            + "z, roll, pitch or yaw. Those marked *fixed* can be set only at start-up. Some defaults "
            + "[scale with a vehicle](vehicles.md#defaults-that-scale) that lists its rotors.");
        foreach (Node node in _nodes)
        {
            WriteParameters(node.Name, node.Parameters.Declared.Where(p => owners[p.Name].Count() == 1));
        }

        return _page.ToString().TrimEnd() + "\n";
    }

    private void WriteTopics()
    {
        _page.AppendLine("## Topics\n\n| Topic | Type | From | To | Meaning |\n|---|---|---|---|---|");
        var sent = _nodes.SelectMany(node => node.Publishers.Select(p => (node, p.Topic))).ToList();
        var heard = _nodes.SelectMany(node => node.Subscriptions.Select(s => (node, s.Topic, s.Qos))).ToList();
        Assert.Equal(
            Meanings.Keys.Select(name => name.TrimStart('/')).Order(),
            sent.Select(p => p.Topic).Concat(heard.Select(s => s.Topic)).Select(t => t.Name[1..]).Distinct().Order());
        foreach ((string name, string meaning) in Meanings)
        {
            var from = sent.FindAll(p => p.Topic.Name == _nodes[0].Resolve(name));
            var to = heard.FindAll(s => s.Topic.Name == _nodes[0].Resolve(name));
            Row(
                $"`{name}`",
                (from.Count > 0 ? from[0].Topic : to[0].Topic).Type.Name,
                from.Count > 0 ? from[0].node.Name : to[0].Qos.Reliable ? "you, reliably" : "you",
                to.Count > 0 ? string.Join(", ", to.Select(s => s.node.Name)) : "your vehicle",
                meaning);
        }

        _page.AppendLine().AppendLine(
            "We publish reliably, which suits any subscriber. Inputs accept best-effort publishers unless marked.\n");
    }

    private void WriteParameters(string title, IEnumerable<Parameter> parameters, string? note = null)
    {
        _page.AppendLine(CultureInfo.InvariantCulture, $"## {title}\n{(note is null ? "" : $"\n{note}\n")}");
        _page.AppendLine("| Parameter | Default | Unit | Allowed | Meaning |\n|---|---|---|---|---|");
        foreach (IGrouping<string,
            ParameterDeclaration> family in parameters.Select(p => p.Declaration).GroupBy(Family))
        {
            ParameterDeclaration first = family.First();
            string[] defaults = [.. family.Select(each => Show(each.Default.Value))];
            Row(
                $"`{family.Key}`",
                defaults.Distinct().Count() == 1 ? defaults[0] : string.Join(", ", defaults),
                string.Join("; ", family.Select(each => each.Unit).Distinct()),
                first.Range is var (min, max) ? $"{Show(min)} to {Show(max)}" : string.Join(", ", first.Choices),
                first.Description + (first.ReadOnly ? " *Fixed.*" : ""));
        }

        _page.AppendLine();
    }

    private static string Family(ParameterDeclaration parameter) =>
        !parameter.ReadOnly && parameter.Name.Split('.') is [string stem, string axis]
        && Control.Vec6.AxisNames.Contains(axis)
            ? $"{stem}.AXIS"
            : parameter.Name;

    private static string Show(object? value) => value switch
    {
        double number => number.ToString("G5", CultureInfo.InvariantCulture).ToLowerInvariant(),
        double[] numbers => $"[{string.Join(", ", numbers.Select(number => Show(number)))}]",
        long[] numbers => $"[{string.Join(", ", numbers)}]",
        bool[] flags => $"[{string.Join(", ", flags.Select(flag => Show(flag)))}]",
        bool flag => flag ? "true" : "false",
        _ => $"{value}",
    };

    private void Row(params string[] cells) => _page.Append("| ").AppendJoin(" | ", cells).AppendLine(" |");
}
