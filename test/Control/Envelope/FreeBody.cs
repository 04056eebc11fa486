namespace Omav.Control.Tests.Envelope;

/// <summary>
/// A weightless rigid body behind actuators that lag and odometry that is late. It shares no dynamics with the code
/// under test, which takes the two for a pair of equal lags.
/// </summary>
/// <param name="attitude">At the start, when it is at rest at the origin.</param>
/// <param name="lag">The actuators' time constant, s.</param>
/// <param name="lateTicks">How many ticks old the odometry is.</param>
internal sealed class FreeBody(Rotation attitude, double lag = 0.04, int lateTicks = 2)
{
    public const double Mass = 4.58;

    private const int Substeps = 2;
    private static readonly Vec3 Moments = new(0.10, 0.10, 0.18);

    private readonly Queue<BodyState> _underWay =
        new(Enumerable.Repeat(new BodyState(default, attitude, default), lateTicks));

    public Vec3 PositionWorld { get; private set; }

    public Vec3 VelocityWorld { get; set; }

    public Rotation Attitude { get; private set; } = attitude;

    public Vec3 RateBody { get; private set; }

    /// <summary>What the actuators give: N and N·m.</summary>
    public Vec6 ThrustBody { get; set; }

    /// <summary>The model's error, which counts as the vehicle's own force: N.</summary>
    public Vec3 BiasWorld { get; set; }

    /// <summary>N.</summary>
    public Vec3 WindWorld { get; set; }

    /// <summary>The height, in m, of a floor that stops all motion of a body that presses on it.</summary>
    public double Floor { get; set; } = double.NegativeInfinity;

    /// <summary>m/s.</summary>
    public double HardestLanding { get; private set; }

    /// <summary>What an accelerometer read in the last tick, if <see cref="BiasWorld"/> is the weight: m/s².</summary>
    public Vec3 SpecificForceBody { get; private set; }

    /// <summary>W.</summary>
    public double OwnPower =>
        (Attitude.Rotate(ThrustBody.Linear) + BiasWorld).Dot(VelocityWorld) + ThrustBody.Angular.Dot(RateBody);

    /// <summary>A plant with 20 to 50 ms of lag and up to 20 ms of delay, in any attitude.</summary>
    public static FreeBody Draw(Random random) => new(random.Rotation(), random.Between(0.02, 0.05), random.Next(5));

    /// <summary>Call once a tick.</summary>
    public BodyState Odometry()
    {
        _underWay.Enqueue(new(PositionWorld, Attitude, new(Attitude.Unrotate(VelocityWorld), RateBody)));
        return _underWay.Dequeue();
    }

    public void Tick(in Vec6 commandBody)
    {
        const double Dt = Step / Substeps;
        Vec3 before = VelocityWorld;
        for (int i = 0; i < Substeps; i++)
        {
            ThrustBody += (1 - Math.Exp(-Dt / lag)) * (commandBody - ThrustBody);
            VelocityWorld += Dt / Mass * (Attitude.Rotate(ThrustBody.Linear) + BiasWorld + WindWorld);
            bool stands = PositionWorld.Z <= Floor && VelocityWorld.Z <= 0;
            HardestLanding = stands ? Math.Max(HardestLanding, -VelocityWorld.Z) : HardestLanding;
            VelocityWorld = stands ? default : VelocityWorld;
            PositionWorld += Dt * VelocityWorld;
            var momentum = new Vec3(Moments.X * RateBody.X, Moments.Y * RateBody.Y, Moments.Z * RateBody.Z);
            Vec3 torque = ThrustBody.Angular - RateBody.Cross(momentum);
            RateBody += Dt * new Vec3(torque.X / Moments.X, torque.Y / Moments.Y, torque.Z / Moments.Z);
            RateBody = stands ? default : RateBody;
            Attitude *= Rotation.FromRotationVector(Dt * RateBody);
        }

        SpecificForceBody = Attitude.Unrotate(1 / Step * (VelocityWorld - before) + 9.81 * Vec3.Up);
    }
}
