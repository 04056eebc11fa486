namespace Omav.Control;

/// <summary>Where the force sensor is, and what it carries.</summary>
/// <param name="PositionBody">Of its origin, m.</param>
/// <param name="BodyFromSensor">How it is turned.</param>
/// <param name="OffsetSensor">What it reads with no load: N and N·m.</param>
/// <param name="ToolMass">kg.</param>
/// <param name="ToolCenterBody">Of that mass, m.</param>
internal readonly record struct SensorMounting(
    Vec3 PositionBody, Rotation BodyFromSensor, Vec6 OffsetSensor, double ToolMass, Vec3 ToolCenterBody);

/// <summary>
/// Turns the force sensor's samples into the wrench of the contact alone, about the centre of mass, in the body frame.
/// The samples between two passes are averaged, so the sensor needs neither the odometry's rate nor its clock.
/// </summary>
internal sealed class ForceSensor(SensorMounting mounting, IFlightLog log)
{
    /// <summary>How quickly a tare takes over, rad/s.</summary>
    public const double TareCutoff = 3;

    /// <summary>N and N·m. More than this is not a measurement.</summary>
    private const double LargestWrench = 1e3;

    private readonly IFault _invalid = log.Declare(
        "wrench_invalid", "dropped a force sample that is not finite or not possible");

    private readonly IFault _silent = log.Declare("wrench_timeout", "the force sensor went silent");
    private readonly SensorClock _clock = new(log, "wrench", "wrench_meas");
    private readonly ButterworthFilter _slow = new();
    private readonly ButterworthFilter _fast = new();
    private Vec6 _sumSensor;
    private Vec3 _newestSensor;
    private SensorMounting _mounting = mounting;
    private int _samples;
    private Vec6 _latestBody;
    private double _silence;
    private Vec6 _tare;
    private Vec6 _tareTarget;

    /// <summary>Of <see cref="WrenchBody"/>, rad/s.</summary>
    public double Cutoff { get; set; } = 3;

    /// <summary>Of <see cref="FastWrenchBody"/>, rad/s.</summary>
    public double FastCutoff { get; set; } = 150;

    /// <summary>After this long without a sample it is no longer alive, s.</summary>
    public double Timeout { get; set; } = 0.1;

    public ForceCheck Check { get; } = new(log);

    public bool Alive { get; private set; }

    /// <summary>In the body frame.</summary>
    public RigidTransform Pose => new(_mounting.PositionBody, _mounting.BodyFromSensor);

    /// <summary>Filtered for control: N and N·m.</summary>
    public Vec6 WrenchBody => _slow.Value - _tare;

    /// <summary>Filtered lightly: N and N·m.</summary>
    public Vec6 FastWrenchBody => _fast.Value - _tare;

    public static bool IsPossible(in Vec6 wrench) => wrench.Dot(wrench) < LargestWrench * LargestWrench;

    /// <summary>Takes a sample in the sensor's frame, in N and N·m, with its stamp and its arrival in ns.</summary>
    public void Add(in Vec6 wrench, long stamp = 0, long now = 0)
    {
        if (!_clock.Admit(stamp, now))
        {
            return;
        }

        if (!IsPossible(wrench))
        {
            _invalid.Count();
            return;
        }

        // While odometry is missing no pass collects the samples, and the next one wants only the recent ones.
        if (_samples == 64)
        {
            (_sumSensor, _samples) = (0.5 * _sumSensor, _samples / 2);
        }

        _sumSensor += wrench;
        _newestSensor = wrench.Linear;
        _samples++;
    }

    /// <summary>Changes <see cref="Pose"/>.</summary>
    public void Mount(in RigidTransform pose) =>
        _mounting = _mounting with { PositionBody = pose.Position, BodyFromSensor = pose.Turn };

    /// <summary>Takes the present reading as zero, gradually.</summary>
    public void Tare() => _tareTarget = _slow.Value;

    /// <summary>Starts the filters afresh at the next sample.</summary>
    public void Reset() => Alive = false;

    public void Update(in Rotation attitude, double dt)
    {
        double since = _silence + dt;
        _silence = _samples > 0 ? 0 : since;
        if (_samples > 0)
        {
            Check.OnSample(_newestSensor, since);
            _latestBody = Compensate(1.0 / _samples * _sumSensor, attitude);
            (_sumSensor, _samples) = (default, 0);
            if (!Alive)
            {
                _slow.Reset(_latestBody);
                _fast.Reset(_latestBody);
                Alive = true;
            }
        }
        else if (Alive && _silence > Timeout)
        {
            _silent.Count();
            Alive = false;
        }

        _slow.Update(_latestBody, Cutoff, dt);

        // Above 2/dt the trapezoidal rule rings.
        _fast.Update(_latestBody, Math.Min(FastCutoff, 2 / dt), dt);
        _tare += Math.Min(1, TareCutoff * dt) * (_tareTarget - _tare);
    }

    private Vec6 Compensate(in Vec6 wrenchSensor, in Rotation attitude)
    {
        Vec6 wrench = _mounting.BodyFromSensor.Rotate(wrenchSensor - _mounting.OffsetSensor);
        Vec3 weight = attitude.Unrotate(new Vec3(0, 0, -_mounting.ToolMass * RigidBody.StandardGravity));
        Vec3 torque = wrench.Angular + _mounting.PositionBody.Cross(wrench.Linear);
        return new(wrench.Linear - weight, torque - _mounting.ToolCenterBody.Cross(weight));
    }
}
