using Omav.Simulation.Geometry;
using Omav.Simulation.Physics;
using Omav.Simulation.Scenarios;

namespace Omav.Simulation.Sensors;

/// <summary>An odometry message's content: a stamp (ns), a pose in the world frame, a twist in the body's.</summary>
internal readonly record struct OdometrySample(
    long Stamp, Vec3 Position, Quat Attitude, Vec3 Velocity, Vec3 AngularVelocity)
{
    public static OdometrySample Exact(Plant plant, long stamp) => new(
        stamp,
        plant.PositionWorld,
        plant.Attitude,
        plant.Attitude.Unrotate(plant.VelocityWorld),
        plant.AngularVelocityBody);
}

/// <summary>The truth as a state estimator reports it: with noise, and with the scenario's faults.</summary>
internal sealed class OdometrySensor(OdometrySettings settings, IEnumerable<Fault> faults, SeededRandom random)
{
    private static readonly Quat EnuToNed = new(Math.Sqrt(0.5), Math.Sqrt(0.5), 0, 0);
    private static readonly Quat FrdToFlu = new(1, 0, 0, 0);

    private readonly FaultTrigger[] _triggers = FaultTrigger.For(faults);
    private OdometrySample? _tracked;
    private long? _sentStamp;

    /// <summary>Returns false for a sample that is lost. The time is the scenario's: s.</summary>
    public bool TryRead(in OdometrySample truth, double time, out OdometrySample sample)
    {
        // Noise is drawn even for a sample that is then lost, so that a fault changes nothing but its own samples.
        sample = WithNoise(truth);
        bool lost = false;
        bool frozen = false;
        foreach (FaultTrigger trigger in _triggers)
        {
            if (trigger.Strikes(time))
            {
                lost |= trigger.Fault.Kind == FaultKind.OdometryDropout;
                frozen |= trigger.Fault.Kind == FaultKind.FrozenPose;
                sample = Spoil(sample, trigger.Fault);
            }
        }

        if (frozen && _tracked is { } tracked)
        {
            sample = tracked with { Stamp = sample.Stamp };
        }

        _tracked = sample;
        _sentStamp = lost ? _sentStamp : sample.Stamp;
        return !lost;
    }

    private static OdometrySample InNed(in OdometrySample sample) => new(
        sample.Stamp,
        new Vec3(sample.Position.Y, sample.Position.X, -sample.Position.Z),
        EnuToNed * sample.Attitude * FrdToFlu,
        FrdToFlu.Unrotate(sample.Velocity),
        FrdToFlu.Unrotate(sample.AngularVelocity));

    private OdometrySample WithNoise(in OdometrySample truth) => new(
        truth.Stamp,
        truth.Position + random.Normal(settings.PositionNoise),
        truth.Attitude * Quat.FromRotationVector(random.Normal(settings.AttitudeNoise)),
        truth.Velocity + random.Normal(settings.VelocityNoise),
        truth.AngularVelocity + random.Normal(settings.AngularVelocityNoise));

    private OdometrySample Spoil(in OdometrySample sample, Fault fault) => fault.Kind switch
    {
        FaultKind.ZeroPose => sample with { Position = default, Attitude = default },
        FaultKind.ZeroPosition => sample with { Position = default },
        FaultKind.ZeroQuaternion => sample with { Attitude = default },
        FaultKind.PositionJump => sample with { Position = sample.Position + fault.Offset },
        FaultKind.QuaternionFlip => sample with { Attitude = sample.Attitude.Scaled(-1) },
        FaultKind.QuaternionScale => sample with { Attitude = sample.Attitude.Scaled(fault.Scale) },
        FaultKind.WorldTwist => sample with
        {
            Velocity = sample.Attitude.Rotate(sample.Velocity),
            AngularVelocity = sample.Attitude.Rotate(sample.AngularVelocity),
        },
        FaultKind.Ned => InNed(sample),
        FaultKind.RepeatedStamps => sample with { Stamp = _sentStamp ?? sample.Stamp },
        FaultKind.BackwardStamps => sample with { Stamp = _sentStamp - (long)(fault.Back * 1e9) ?? sample.Stamp },
        _ => sample,
    };
}
