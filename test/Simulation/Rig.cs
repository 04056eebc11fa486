using Omav.Messages.ActuatorMsgs;
using Omav.Ros;
using Omav.Ros.Serialization;
using Omav.Simulation.Scenarios;

namespace Omav.Simulation.Tests;

/// <summary>A simulator on a bus, with the test in the place of the safety layer.</summary>
internal sealed class Rig
{
    public const long Start = Nanoseconds.PerSecond;

    /// <summary>At which twelve upright rotors carry the default mass: rad/s.</summary>
    public static readonly double HoverSpeed = Math.Sqrt(4.58 * 9.81 / 12 / 7.2e-6);

    private readonly Node _node;
    private readonly Publisher<Actuators> _actuators;

    public Rig(params string[] overrides)
        : this(ScenarioReader.Read("hover", overrides))
    {
    }

    public Rig(Scenario scenario, long seed = 1, Launch launch = Launch.InFlight)
    {
        Simulator = new Simulator(Bus.CreateNode("simulator"), scenario, seed, launch);
        _node = Bus.CreateNode("test");
        _actuators = _node.Advertise<Actuators>("command/actuators", Qos.Stream);
    }

    public Bus Bus { get; } = new(Start);

    public Simulator Simulator { get; }

    public static Actuators Upright(double speed)
    {
        var message = new Actuators();
        message.Position.Set(new double[6]);
        message.Velocity.Set(Enumerable.Repeat(speed, 12).ToArray());
        return message;
    }

    public static List<T> Record<T>(Node node, string topic)
        where T : IMessage<T>, new()
    {
        List<T> messages = [];
        node.Subscribe<T>(topic, Qos.Static, message =>
        {
            var copy = new T();
            copy.CopyFrom(message);
            messages.Add(copy);
        });
        return messages;
    }

    public List<T> Record<T>(string topic)
        where T : IMessage<T>, new() => Record<T>(_node, topic);

    public Rig Command(Actuators message)
    {
        _actuators.Publish(message);
        return this;
    }

    public Rig Hover() => Command(Upright(HoverSpeed));

    public Rig Run(double seconds)
    {
        long end = Simulator.Elapsed + Nanoseconds.FromSeconds(seconds);
        while (Simulator.Elapsed < end)
        {
            Bus.AdvanceTo(Start + Simulator.Elapsed);
            Simulator.Sense(Bus.Now);
            Simulator.Step();
        }

        return this;
    }
}
