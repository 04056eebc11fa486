using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>
/// Turns the force sensor's samples into the wrench of the contact alone, about the centre of mass, in the body frame.
/// The samples between two passes are averaged, so the sensor needs neither the odometry's rate nor its clock.
/// </summary>
internal sealed class ForceSensor
{
    /// <summary>N and N·m. More than this is not a measurement.</summary>
    private const double LargestWrench = 1e3;

    /// <summary>How quickly a tare takes over, rad/s.</summary>
    private const double TareCutoff = 3;

    private readonly Parameter<double> _cutoff;
    private readonly Parameter<double> _fastCutoff;
    private readonly Parameter<double> _timeout;
    private readonly Rotation _bodyFromSensor;
    private readonly Vec3 _positionBody;
    private readonly Vec6 _offsetSensor;
    private readonly double _toolMass;
    private readonly Vec3 _toolCenterBody;
    private readonly Fault _invalid;
    private readonly Fault _silent;
    private readonly ButterworthFilter _slow = new();
    private readonly ButterworthFilter _fast = new();
    private Vec6 _sumSensor;
    private int _samples;
    private Vec6 _latestBody;
    private double _silence;
    private Vec6 _tare;
    private Vec6 _tareTarget;

    public ForceSensor(ParameterSet set, Health health)
    {
        _cutoff = set.Double(
            "sensor.cutoff", 3, "rad/s", 0.1, 1000, "Butterworth filter on the wrench that is tracked.");
        _fastCutoff = set.Double(
            "sensor.contact_cutoff", 150, "rad/s", 1, 5000, "Butterworth filter on the wrench that detects contact.");
        _timeout = set.Double("sensor.timeout", 0.1, "s", 0.005, 10, "Silence after which a push ends as lost.");
        _positionBody = set.Vector(
            "sensor.position", new(0.35, 0, 0), "m", 10, "The sensor's origin in the body frame.");
        Vec3 angles = set.Vector("sensor.rpy", default, "rad", 7, "Its roll, pitch and yaw in the body frame.");
        _bodyFromSensor = Rotation.FromRollPitchYaw(angles.X, angles.Y, angles.Z);
        _offsetSensor = new(
            set.Vector("sensor.force_offset", default, "N", 1e3, "What it reads with no load, in its own frame."),
            set.Vector("sensor.torque_offset", default, "N·m", 1e3, "What it reads with no load, in its own frame."));
        _toolMass = set.Double("tool.mass", 0, "kg", 0, 100, "Mass that the sensor carries.", readOnly: true).Value;
        _toolCenterBody = set.Vector(
            "tool.center_of_mass", new(0.425, 0, 0), "m", 10, "Of that mass, in the body frame.");
        _invalid = health.Fault("wrench_invalid", "dropped a force sample that is not finite or not possible");
        _silent = health.Fault("wrench_timeout", "the force sensor went silent");
    }

    public bool Alive { get; private set; }

    /// <summary>Filtered for control: N and N·m.</summary>
    public Vec6 WrenchBody => _slow.Value - _tare;

    /// <summary>Filtered lightly: N and N·m.</summary>
    public Vec6 FastWrenchBody => _fast.Value - _tare;

    public static bool IsPossible(in Vec6 wrench) => wrench.Dot(wrench) < LargestWrench * LargestWrench;

    public void Add(WrenchStamped message)
    {
        Vec6 wrench = message.Wrench.ToVec6();
        if (!IsPossible(wrench))
        {
            _invalid.Raise();
            return;
        }

        // While odometry is missing no pass collects the samples, and the next one wants only the recent ones.
        if (_samples == 64)
        {
            (_sumSensor, _samples) = (0.5 * _sumSensor, _samples / 2);
        }

        _sumSensor += wrench;
        _samples++;
    }

    /// <summary>Takes the present reading as zero, gradually.</summary>
    public void Tare() => _tareTarget = _slow.Value;

    /// <summary>Starts the filters afresh at the next sample.</summary>
    public void Reset() => Alive = false;

    public void Update(in Rotation attitude, double dt)
    {
        _silence = _samples > 0 ? 0 : _silence + dt;
        if (_samples > 0)
        {
            _latestBody = Compensate(1.0 / _samples * _sumSensor, attitude);
            (_sumSensor, _samples) = (default, 0);
            if (!Alive)
            {
                _slow.Reset(_latestBody);
                _fast.Reset(_latestBody);
                Alive = true;
            }
        }
        else if (Alive && _silence > _timeout.Value)
        {
            _silent.Raise();
            Alive = false;
        }

        _slow.Update(_latestBody, _cutoff.Value, dt);

        // Above 2/dt the trapezoidal rule rings.
        _fast.Update(_latestBody, Math.Min(_fastCutoff.Value, 2 / dt), dt);
        _tare += Math.Min(1, TareCutoff * dt) * (_tareTarget - _tare);
    }

    private Vec6 Compensate(in Vec6 wrenchSensor, in Rotation attitude)
    {
        Vec6 wrench = _bodyFromSensor.Rotate(wrenchSensor - _offsetSensor);
        Vec3 weight = attitude.Unrotate(new Vec3(0, 0, -_toolMass * RigidBody.StandardGravity));
        Vec3 torque = wrench.Angular + _positionBody.Cross(wrench.Linear);
        return new(wrench.Linear - weight, torque - _toolCenterBody.Cross(weight));
    }
}
