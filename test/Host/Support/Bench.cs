using Omav.Messages.ActuatorMsgs;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.NavMsgs;
using Omav.Ros;
using Omav.Ros.Serialization;
using Omav.Ros.Transport;

namespace Omav.Host.Tests.Support;

/// <summary>Feeds a layer the odometry of a vehicle at rest, best-effort, and keeps its answers.</summary>
internal sealed class Bench
{
    private const long Period = 5 * Nanoseconds.PerMillisecond;

    private readonly Rig rig;
    private readonly Odometry odometry = new();
    private readonly CdrWriter writer = new();
    private long stamp = Nanoseconds.PerSecond;

    public Bench(Rig rig)
    {
        this.rig = rig;
        rig.Listen<Actuators>("command/actuators", Qos.Stream, Commands.Add);
        Publisher = rig.Advertise<Odometry>("odometry", Qos.Stream);
    }

    public Endpoint Publisher { get; }

    public List<Actuators> Commands { get; } = [];

    public bool RotorsSpin => Commands is [.., var last] && last.Velocity[0] > 0;

    public void FeedUntil(string awaited, Func<bool> condition) => rig.Until(awaited, () =>
    {
        stamp += Period;
        odometry.Header.Stamp = Time.FromNanoseconds(stamp);
        Assert.True(Publisher.TryPublish(writer.Serialize(odometry)));
        return condition();
    });

    public void FeedForCommands(int count)
    {
        int goal = Commands.Count + count;
        FeedUntil($"{count} commands", () => Commands.Count >= goal);
    }
}
