using Omav.Messages.ActuatorMsgs;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Ros;
using Omav.Simulation.Geometry;
using Omav.Simulation.Physics;
using Omav.Simulation.Scenarios;
using Omav.Simulation.Sensors;

namespace Omav.Simulation;

/// <summary>
/// A scenario on a node's topics: it publishes sensors and commands, and obeys <c>command/actuators</c> alone. It
/// has no clock. Its owner calls <see cref="Sense"/> and <see cref="Step"/> in turn, as fast as it likes.
/// </summary>
public sealed class Simulator
{
    private readonly Launch _launch;
    private readonly Stand _stand;
    private readonly DelayLine _delay;
    private readonly Commander? _commander;
    private readonly OdometrySensor _odometrySensor;
    private readonly ForceSensor _forceSensor;
    private readonly Cadence _odometryCadence;
    private readonly Cadence _forceCadence;
    private readonly Publisher<Odometry> _odometryTopic;
    private readonly Publisher<WrenchStamped> _forceTopic;
    private readonly Odometry _odometry;
    private readonly WrenchStamped _force;
    private long _steps;
    private long _stepsFlown;

    public Simulator(Node node, Scenario scenario, long seed, Launch launch)
    {
        Scenario = scenario;
        _launch = launch;
        Motion start = launch == Launch.InFlight ? scenario.Start : scenario.Start with { Velocity = default };
        Plant = new Plant(scenario.Plant, 1 / scenario.Rate, start, scenario.Surface, scenario.Floor);
        _stand = new Stand(launch, scenario.Plant);
        _delay = new DelayLine((int)Math.Round(scenario.Delay * scenario.Rate));
        _odometrySensor = new OdometrySensor(scenario.Odometry, scenario.Faults, new SeededRandom(seed, stream: 1));
        _forceSensor = new ForceSensor(
            scenario.ForceSensor, scenario.Plant.ToolTipBody, scenario.Faults, new SeededRandom(seed, stream: 2));
        _odometryCadence = new Cadence(scenario.Odometry.Rate, scenario.Rate);
        _forceCadence = new Cadence(scenario.ForceSensor.Rate, scenario.Rate);

        var frames = new Frames(node);
        _odometry = frames.NewOdometry();
        _force = frames.NewWrench(Frames.Sensor);
        _commander = scenario.PublishesCommands ? new Commander(node, frames, scenario) : null;
        _odometryTopic = node.Advertise<Odometry>("odometry", Qos.Stream);
        _forceTopic = node.Advertise<WrenchStamped>("wrench_meas", Qos.Stream);
        node.Subscribe<Actuators>("command/actuators", Qos.Stream, Obey, ReserveActuators);
    }

    public Scenario Scenario { get; }

    public Plant Plant { get; }

    /// <summary>False while the stand holds the vehicle.</summary>
    public bool IsReleased { get; private set; }

    /// <summary>The scenario's time, which starts at the release: s.</summary>
    public double Time { get; private set; }

    /// <summary>All the time simulated, on the stand too: ns.</summary>
    public long Elapsed { get; private set; }

    /// <summary>Publishes what is due: commands, then force, then the odometry that drives the layer.</summary>
    /// <param name="stamp">The present, on the clock that the nodes use: ns.</param>
    /// <returns>Whether odometry was due, even if a fault took it.</returns>
    public bool Sense(long stamp)
    {
        bool isTick = _odometryCadence.IsDue();
        if (isTick && (IsReleased || _launch == Launch.InFlight))
        {
            _commander?.Command(Time, stamp);
        }
        else if (isTick)
        {
            _commander?.Hold(stamp);
        }

        double faultTime = IsReleased ? Time : -1;
        if (_forceCadence.IsDue() && _forceSensor.TryRead(Plant, faultTime, out Load force))
        {
            _forceTopic.Publish(_force.Fill(stamp, force));
        }

        if (isTick && _odometrySensor.TryRead(OdometrySample.Exact(Plant, stamp), faultTime, out OdometrySample sample))
        {
            _odometryTopic.Publish(_odometry.Fill(sample));
        }

        return isTick;
    }

    /// <summary>Advances the physics by one step.</summary>
    public void Step()
    {
        if (IsReleased)
        {
            _delay.Deliver(Plant.Drive);
            Plant.Step(Time, Scenario.Gust.LoadWorldAt(Time));
            Time = ++_stepsFlown / Scenario.Rate;
        }

        Elapsed = Nanoseconds.FromSeconds(++_steps / Scenario.Rate);
    }

    internal static void ReserveActuators(Actuators message)
    {
        message.Position.Reserve(ActuatorCommand.Arms);
        message.Velocity.Reserve(ActuatorCommand.Rotors);
    }

    private void Obey(Actuators message)
    {
        if (!ActuatorCommand.TryCreate(message.Position.Span, message.Velocity.Span, out ActuatorCommand command))
        {
            return;
        }

        if (IsReleased)
        {
            _delay.Send(command);
            return;
        }

        Plant.Drive.Command(command);
        Plant.Drive.Settle();
        IsReleased = _stand.LetsGo(command, Nanoseconds.ToSeconds(Elapsed));
    }
}
