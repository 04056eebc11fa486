using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Nodes;
using Omav.Ros;

namespace Omav.Host.Tests.Flights;

/// <summary>The simulator and the layer as processes on simulated time, and a record of what the vehicle did.</summary>
internal sealed class WireFlight
{
    /// <summary>The simulator waits for each answer, so that a busy machine only makes the flight slower.</summary>
    public static readonly string[] Lockstep = ["-p", "lockstep:=true", "-p", "real_time_factor:=4"];

    private readonly Rig _rig;
    private readonly List<Odometry> _truth = [];
    private readonly List<SafetyStatus> _statuses = [];
    private readonly Dictionary<Time, Point> _references = [];
    private long? _start;

    public WireFlight(Rig rig)
    {
        _rig = rig;
        rig.Listen<Time>("simulator/start_time", Qos.Static, time => _start = time.ToNanoseconds());
        rig.Listen<Odometry>("ground_truth", Qos.Stream, _truth.Add);
        rig.Listen<Odometry>(
            "ground_truth/reference", Qos.Stream, goal => _references[goal.Header.Stamp] = goal.Pose.Pose.Position);
        rig.Listen<WrenchStamped>("ground_truth/contact", Qos.Stream, load => ContactForce = -load.Wrench.Force.X);
        rig.Listen<SafetyStatus>("safety_status", Qos.Stream, _statuses.Add);
    }

    /// <summary>The scenario's time, s.</summary>
    public double Now => _truth is [.., var last] ? TimeOf(last.Header.Stamp) : double.NaN;

    public Point Position => _truth[^1].Pose.Pose.Position;

    /// <summary>Along the tool, positive when pushing: N.</summary>
    public double ContactForce { get; private set; }

    public byte State => _statuses[^1].State;

    public static double Distance(Point a, Point b) => double.Hypot(a.X - b.X, double.Hypot(a.Y - b.Y, a.Z - b.Z));

    public string[] SimulatorCommand(string scenario, params string[] arguments) =>
        _rig.Command("simulator", ["-p", $"scenario:={scenario}", "-p", "publish_clock:=true", .. arguments]);

    public string[] NodeCommand(string names, string profile, params string[] arguments) => _rig.Command(names,
    [
        "--params-file", Repository.PathOf($"config/{profile}.yaml"),
        "-p", "use_sim_time:=true", "-p", "auto_arm:=true", .. arguments,
    ]);

    /// <summary>Starts all six processes, and returns the layer's by name.</summary>
    public Dictionary<string, Child> StartSix(string scenario, string profile)
    {
        _rig.Adopt(new Child(SimulatorCommand(scenario, Lockstep)));
        return SafetyLayer.NodeNames
            .ToDictionary(name => name, name => _rig.Adopt(new Child(NodeCommand(name, profile))));
    }

    public void FlyUntil(double time) => _rig.Until($"the flight to reach {time} s", () => Now >= time);

    /// <summary>The vehicle's true positions from a time until now.</summary>
    public IEnumerable<Point> PositionsSince(double time) => TruthSince(time).Select(each => each.Pose.Pose.Position);

    /// <summary>The largest distance from the reference from a time until now, m.</summary>
    public double ErrorSince(double time) => TruthSince(time)
        .Where(each => _references.ContainsKey(each.Header.Stamp))
        .Max(each => Distance(each.Pose.Pose.Position, _references[each.Header.Stamp]));

    /// <summary>The most power injected on any axis from a time until now, W.</summary>
    public double PeakPowerSince(double time) =>
        _statuses.Where(each => TimeOf(each.Header.Stamp) >= time).Max(each => each.Filter.Power.Max());

    private IEnumerable<Odometry> TruthSince(double time) => _truth.Where(each => TimeOf(each.Header.Stamp) >= time);

    private double TimeOf(Time stamp) =>
        _start is { } origin ? Nanoseconds.ToSeconds(stamp.ToNanoseconds() - origin) : double.NaN;
}
