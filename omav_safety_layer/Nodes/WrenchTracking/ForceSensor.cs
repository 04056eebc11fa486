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

    private readonly Parameter<double> cutoff;
    private readonly Parameter<double> fastCutoff;
    private readonly Parameter<double> timeout;
    private readonly Rotation bodyFromSensor;
    private readonly Vec3 positionBody;
    private readonly Vec6 offsetSensor;
    private readonly double toolMass;
    private readonly Vec3 toolCenterBody;
    private readonly Fault invalid;
    private readonly Fault silent;
    private readonly ButterworthFilter slow = new();
    private readonly ButterworthFilter fast = new();
    private Vec6 sumSensor;
    private int samples;
    private Vec6 latestBody;
    private double silence;
    private Vec6 tare;
    private Vec6 tareTarget;

    public ForceSensor(ParameterSet set, Health health)
    {
        cutoff = set.Double(
            "sensor.cutoff", 3, "rad/s", 0.1, 1000, "Butterworth filter on the wrench that is tracked.");
        fastCutoff = set.Double(
            "sensor.contact_cutoff", 150, "rad/s", 1, 5000, "Butterworth filter on the wrench that detects contact.");
        timeout = set.Double("sensor.timeout", 0.1, "s", 0.005, 10, "Silence after which a push ends as lost.");
        positionBody = set.Vector(
            "sensor.position", new(0.35, 0, 0), "m", 10, "The sensor's origin in the body frame.");
        Vec3 angles = set.Vector("sensor.rpy", default, "rad", 7, "Its roll, pitch and yaw in the body frame.");
        bodyFromSensor = Rotation.FromRollPitchYaw(angles.X, angles.Y, angles.Z);
        offsetSensor = new(
            set.Vector("sensor.force_offset", default, "N", 1e3, "What it reads with no load, in its own frame."),
            set.Vector("sensor.torque_offset", default, "N·m", 1e3, "What it reads with no load, in its own frame."));
        toolMass = set.Double("tool.mass", 0, "kg", 0, 100, "Mass that the sensor carries.", readOnly: true).Value;
        toolCenterBody = set.Vector(
            "tool.center_of_mass", new(0.425, 0, 0), "m", 10, "Of that mass, in the body frame.");
        invalid = health.Fault("wrench_invalid", "dropped a force sample that is not finite or not possible");
        silent = health.Fault("wrench_timeout", "the force sensor went silent");
    }

    public bool Alive { get; private set; }

    /// <summary>Filtered for control: N and N·m.</summary>
    public Vec6 WrenchBody => slow.Value - tare;

    /// <summary>Filtered lightly: N and N·m.</summary>
    public Vec6 FastWrenchBody => fast.Value - tare;

    public static bool IsPossible(in Vec6 wrench) => wrench.Dot(wrench) < LargestWrench * LargestWrench;

    public void Add(WrenchStamped message)
    {
        Vec6 wrench = message.Wrench.ToVec6();
        if (!IsPossible(wrench))
        {
            invalid.Raise();
            return;
        }

        // While odometry is missing no pass collects the samples, and the next one wants only the recent ones.
        if (samples == 64)
        {
            (sumSensor, samples) = (0.5 * sumSensor, samples / 2);
        }

        sumSensor += wrench;
        samples++;
    }

    /// <summary>Takes the present reading as zero, gradually.</summary>
    public void Tare() => tareTarget = slow.Value;

    /// <summary>Starts the filters afresh at the next sample.</summary>
    public void Reset() => Alive = false;

    public void Update(in Rotation attitude, double dt)
    {
        silence = samples > 0 ? 0 : silence + dt;
        if (samples > 0)
        {
            latestBody = Compensate(1.0 / samples * sumSensor, attitude);
            (sumSensor, samples) = (default, 0);
            if (!Alive)
            {
                slow.Reset(latestBody);
                fast.Reset(latestBody);
                Alive = true;
            }
        }
        else if (Alive && silence > timeout.Value)
        {
            silent.Raise();
            Alive = false;
        }

        slow.Update(latestBody, cutoff.Value, dt);

        // Above 2/dt the trapezoidal rule rings.
        fast.Update(latestBody, Math.Min(fastCutoff.Value, 2 / dt), dt);
        tare += Math.Min(1, TareCutoff * dt) * (tareTarget - tare);
    }

    private Vec6 Compensate(in Vec6 wrenchSensor, in Rotation attitude)
    {
        Vec6 wrench = bodyFromSensor.Rotate(wrenchSensor - offsetSensor);
        Vec3 weight = attitude.Unrotate(new Vec3(0, 0, -toolMass * RigidBody.StandardGravity));
        Vec3 torque = wrench.Angular + positionBody.Cross(wrench.Linear);
        return new(wrench.Linear - weight, torque - toolCenterBody.Cross(weight));
    }
}
