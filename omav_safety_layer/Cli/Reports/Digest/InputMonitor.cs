using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Messages.TrajectoryMsgs;
using Omav.Ros;

namespace Omav.Cli.Reports.Digest;

/// <summary>Counts the layer's inputs, and measures the sensors' rate, delay and noise.</summary>
internal sealed class InputMonitor
{
    private readonly Dictionary<string, long> _commands = [];

    public InputMonitor(Bus bus)
    {
        Node node = bus.CreateNode("input_monitor");
        node.Subscribe<Odometry>("odometry", Qos.Stream, message => Measure(message, bus.Now));
        node.Subscribe<WrenchStamped>("wrench_meas", Qos.Stream, message => Measure(message, bus.Now));
        node.Subscribe<PoseStamped>("command/pose", Qos.Stream, _ => Count("command/pose"));
        node.Subscribe<MultiDOFJointTrajectory>("command/trajectory", Qos.Stream, _ => Count("command/trajectory"));
        node.Subscribe<WrenchStamped>("command/wrench", Qos.Stream, _ => Count("command/wrench"));
    }

    public InputTiming Odometry { get; } = new();

    public InputTiming Wrench { get; } = new();

    public NoiseMeter Position { get; } = new();

    public NoiseMeter Velocity { get; } = new();

    public NoiseMeter AngularVelocity { get; } = new();

    public NoiseMeter Force { get; } = new();

    public NoiseMeter Torque { get; } = new();

    /// <summary>How many messages came, by topic.</summary>
    public Dictionary<string, long> Counts() =>
        new(_commands) { ["odometry"] = Odometry.Count, ["wrench_meas"] = Wrench.Count };

    private void Count(string topic) => _commands[topic] = _commands.GetValueOrDefault(topic) + 1;

    private void Measure(Odometry message, long arrival)
    {
        double time = Odometry.Add(message.Header.Stamp.ToNanoseconds(), arrival);
        Point position = message.Pose.Pose.Position;
        Position.Add(time, new Vec3(position.X, position.Y, position.Z));
        Velocity.Add(time, VectorOf(message.Twist.Twist.Linear));
        AngularVelocity.Add(time, VectorOf(message.Twist.Twist.Angular));
    }

    private void Measure(WrenchStamped message, long arrival)
    {
        double time = Wrench.Add(message.Header.Stamp.ToNanoseconds(), arrival);
        Force.Add(time, VectorOf(message.Wrench.Force));
        Torque.Add(time, VectorOf(message.Wrench.Torque));
    }

    private static Vec3 VectorOf(Vector3 vector) => new(vector.X, vector.Y, vector.Z);
}
