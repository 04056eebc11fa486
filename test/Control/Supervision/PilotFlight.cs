using Omav.Control.Tests.Allocation;
using Omav.Control.Tests.Envelope;

namespace Omav.Control.Tests.Supervision;

/// <summary>
/// A pilot whose rotors carry a <see cref="FreeBody"/> that has weight. It starts at the origin, with a heading of
/// 2 rad, and a spring upstream holds it to <see cref="Goal"/>.
/// </summary>
internal sealed class PilotFlight
{
    private readonly Random _noise = new(1);

    private PilotFlight(PilotSettings settings, Rotation attitude)
    {
        Pilot = new(RigidBody.Omav, new(new()), new(), Log) { Settings = settings };
        Body = new(attitude) { BiasWorld = -DataSheet.Weight * Vec3.Up };
        GoalAttitude = attitude;
    }

    public static Rotation Heading => Rotation.FromRollPitchYaw(0, 0, 2);

    public FlightLog Log { get; } = new();

    public Pilot Pilot { get; }

    public FreeBody Body { get; }

    public long Now { get; private set; } = Epoch;

    /// <summary>Whether odometry comes.</summary>
    public bool IsSeen { get; set; } = true;

    /// <summary>Whether upstream answers it.</summary>
    public bool IsAnswered { get; set; } = true;

    public bool HasImu { get; set; }

    /// <summary>m.</summary>
    public Vec3 Goal { get; set; }

    public Rotation GoalAttitude { get; set; }

    /// <summary>The bias that upstream has found, N.</summary>
    public Vec3 KnownLoadWorld { get; set; }

    /// <summary>What acts on the body besides the wall, N.</summary>
    public Vec3 LoadWorld { get; set; }

    /// <summary>Where the rotors' force acts, from the centre of mass: m.</summary>
    public Vec3 LeverBody { get; set; }

    /// <summary>Where a soft wall begins along the world's x, m.</summary>
    public double Wall { get; set; } = double.PositiveInfinity;

    /// <summary>Along the world's x, N.</summary>
    public double Push { get; set; }

    /// <summary>rad.</summary>
    public double Lean => Math.Acos(Math.Min(1, Body.Attitude.Rotate(Vec3.Up).Z));

    public static PilotFlight Hovering(PilotSettings? settings = null, double roll = 0)
    {
        Rotation attitude = Heading * Rotation.FromRollPitchYaw(roll, 0, 0);
        var flight = new PilotFlight((settings ?? new()) with { AutoArm = true }, attitude);
        flight.Body.ThrustBody = new(attitude.Unrotate(DataSheet.Weight * Vec3.Up), default);
        flight.Fly(0.1);
        return flight;
    }

    /// <summary>Armed, and waiting on the floor.</summary>
    public static PilotFlight Sitting(PilotSettings? settings = null)
    {
        var flight = new PilotFlight((settings ?? new()) with { SpoolTime = 0.2 }, Heading);
        (flight.Body.Floor, flight.Pilot.Intent) = (0, FlightIntent.Wait);
        flight.Fly(0.2);
        Assert.Null(flight.Pilot.Arm(flight.Now));
        flight.Fly(0.3);
        return flight;
    }

    public void Fly(double seconds, Action? afterEachTick = null) => During(seconds, () =>
    {
        Tick();
        afterEachTick?.Invoke();
    });

    /// <returns>How long that took, s.</returns>
    public double FlyUntil(Func<bool> done, double longest)
    {
        long start = Now;
        while (!done())
        {
            Assert.True((Now - start) / 1e9 < longest, $"still {Pilot.State} at {Body.PositionWorld}");
            Tick();
        }

        return (Now - start) / 1e9;
    }

    private void Tick()
    {
        BodyState seen = Body.Odometry();
        Now += Period;
        if (HasImu)
        {
            Pilot.OnImu(new(Now, Body.RateBody, Body.SpecificForceBody + _noise.Vec3(1e-3)), Now);
        }

        Pilot.OnWatchdog(Now);
        if (IsSeen)
        {
            Vec3 position = seen.PositionWorld + _noise.Vec3(1e-5);
            Rotation attitude = seen.Attitude * Rotation.FromRotationVector(_noise.Vec3(1e-6));
            Pilot.OnOdometry(new(Now - 2 * Period, position, attitude, seen.TwistBody), Now);
            Answer(seen);
        }

        double depth = Body.PositionWorld.X - Wall;
        double resistance = depth > 0 ? Math.Max(0, 500 * depth + 40 * Body.VelocityWorld.X) : 0;
        Body.WindWorld = LoadWorld - new Vec3(resistance, 0, 0);
        Vec6 rotors = Pilot.Actuation.Allocator.Produced();
        Body.Tick(rotors + new Vec6(default, LeverBody.Cross(rotors.Linear)));
    }

    private void Answer(in BodyState seen)
    {
        (Vec3 position, Rotation attitude, Vec6 twist) = seen;
        Vec3 push = attitude.Unrotate(new Vec3(Push, 0, 0));
        var wrench = new Vec6(
            attitude.Unrotate(20 * (Goal - position)) - 18 * twist.Linear + push,
            3 * (attitude.Inverse() * GoalAttitude).ToRotationVector() - twist.Angular);
        bool idle = Pilot.Intent == FlightIntent.Wait;
        if (IsAnswered)
        {
            Pilot.OnReference(new(Goal, GoalAttitude));
            Pilot.OnTool(default, new(push, default));
            Pilot.OnCommand(
                new()
                {
                    Stamp = Now - 2 * Period,
                    Wrench = idle ? default : wrench,
                    Bias = new(attitude.Unrotate(KnownLoadWorld), default),
                    Pushing = Push != 0,
                    IsIdle = idle,
                    LastHeard = default(PilotMemory),
                },
                Now);
        }
    }
}
