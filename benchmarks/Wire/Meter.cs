using System.Diagnostics;
using Omav.Messages.ActuatorMsgs;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.NavMsgs;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Execution;

namespace Omav.WireBenchmarks;

/// <summary>
/// Sits in the process that publishes odometry, and times each sample from just before it is sent until the actuator
/// command with its stamp has been read. An answer that comes after later samples still counts.
/// </summary>
internal sealed class Meter(int rate, int seconds)
{
    public const int WarmUpSeconds = 3;

    private readonly Queue<(Time Stamp, long SentAt)> _awaited = new(rate);
    private readonly List<double> _microseconds = new(rate * (seconds + 1));
    private long _countsFrom;

    public IReadOnlyList<double> Microseconds => _microseconds;

    /// <summary>Samples that got no command of their own.</summary>
    public int Unanswered { get; private set; }

    public IEnumerable<Figures> Seconds => _microseconds.Chunk(rate).Select(Figures.Of);

    /// <summary>Runs a node that <paramref name="attach"/> makes a source of odometry, and measures.</summary>
    public void Run(Action<Node> attach, params string[] rosArguments)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(WarmUpSeconds + seconds));
        _countsFrom = Stopwatch.GetTimestamp() + (WarmUpSeconds * Stopwatch.Frequency);
        var arguments = new RosArguments(["--ros-args", "--log-level", "warn", .. rosArguments]);
        NodeProcess.Run(["simulator"], (_, node) => Attach(node, attach), arguments, Console.Error, stop.Token);
    }

    private void Attach(Node node, Action<Node> attach)
    {
        node.Subscribe<Odometry>(TopicNames.Odometry, Qos.Stream, OnOdometry);
        node.Subscribe<Actuators>(TopicNames.Actuators, Qos.Stream, OnActuators);
        attach(node);
    }

    private void OnOdometry(Odometry sample)
    {
        long now = Stopwatch.GetTimestamp();
        if (now >= _countsFrom)
        {
            _awaited.Enqueue((sample.Header.Stamp, now));
        }
    }

    private void OnActuators(Actuators command)
    {
        long stamp = command.Header.Stamp.ToNanoseconds();
        while (_awaited.TryPeek(out (Time Stamp, long SentAt) sample) && sample.Stamp.ToNanoseconds() <= stamp)
        {
            _awaited.Dequeue();
            if (sample.Stamp == command.Header.Stamp && command.Velocity[0] > 0)
            {
                _microseconds.Add(Stopwatch.GetElapsedTime(sample.SentAt).TotalMicroseconds);
            }
            else
            {
                Unanswered++;
            }
        }
    }
}
