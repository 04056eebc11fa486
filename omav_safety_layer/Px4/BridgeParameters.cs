using Omav.Control;
using Omav.Messages.Px4Msgs;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Px4;

/// <summary>The bridge's parameters. All are fixed at start-up.</summary>
internal sealed class BridgeParameters
{
    /// <summary>PX4's allocator knows no more tilts than this.</summary>
    private const int MostTiltsOfPx4 = 4;

    private readonly ParameterSet _set;
    private readonly Vehicle _vehicle;
    private readonly IReadOnlyList<RotorMount> _rotors;
    private readonly int _servos;
    private readonly ThrustCurve _curve;
    private readonly double _servoRange;

    /// <exception cref="InputException">PX4 cannot be given this vehicle's commands in this way.</exception>
    public BridgeParameters(ParameterSet set)
    {
        _set = set;
        _vehicle = VehicleParameters.Declare(set);
        (_rotors, IReadOnlyList<Vec3> servos) = _vehicle.Airframe.Parts();
        _servos = servos.Count;
        Refuse(
            _rotors.Count > Mixer.MostMotors, "vehicle.rotors.position",
            $"the vehicle has {_rotors.Count} rotors, but PX4 has only {Mixer.MostMotors} motors");
        Refuse(
            _servos > ActuatorServos.Wide, "vehicle.servos.axis",
            $"the vehicle has {_servos} servos, but PX4 has at most {ActuatorServos.Wide}");

        BodyFrame = $"{set.DeclareBodyFrame()}";
        Topics = DeclareTopics();
        Settings = DeclareSettings();
        _curve = DeclareCurve();
        _servoRange = DeclareServoRange();
    }

    public string BodyFrame { get; }

    public Px4Topics Topics { get; }

    public BridgeSettings Settings { get; }

    /// <summary>For <c>MPC_THR_HOVER</c>: the control with which all rotors alike carry the vehicle.</summary>
    public double HoverControl
    {
        get
        {
            double upward = _rotors.Sum(rotor => Math.Abs(rotor.AxisBody.Z) / rotor.AxisBody.Norm);
            double thrust = _vehicle.Body.Gravity(Rotation.Identity).Z / upward;
            return _curve.Control(Math.Sqrt(thrust / _vehicle.Airframe.ThrustCoefficient));
        }
    }

    public Mixer CreateMixer(IFlightLog log) => new(_rotors, _servos, _curve, _servoRange, log);

    private Px4Topics DeclareTopics()
    {
        string given = _set.String(
            "px4_namespace", "", "What PX4 puts before fmu/, such as /px4_1. By default the bridge's own namespace.",
            readOnly: true).Value;
        return new(given.Length == 0 ? "fmu" : $"{given.TrimEnd('/')}/fmu");
    }

    private BridgeSettings DeclareSettings()
    {
        var stock = new BridgeSettings();
        string fallback = _set.Choice(
            "fallback", _servos == 0 ? "hold" : "none", ["hold", "position", "land", "none"],
            "The mode to hand over to. none, for an airframe that PX4 cannot fly, is the default with servos.",
            readOnly: true).Value;
        Refuse(
            fallback != "none" && _servos > MostTiltsOfPx4, "fallback",
            $"fallback must be none: PX4 cannot fly an airframe with more than {MostTiltsOfPx4} tilting servos");
        return new()
        {
            Fallback = fallback switch
            {
                "hold" => Order.Hold,
                "position" => Order.Position,
                "land" => Order.Land,
                _ => null,
            },
            CommandTimeout = Number(
                "command_timeout", stock.CommandTimeout, "s", 0.02, 1,
                "Time without a command from the layer after which PX4 is given the vehicle."),
            RideOut = Number(
                "ride_out", stock.RideOut, "s", 0.02, 5,
                "With no fallback, the last command stands this long for allocation to respawn. Then the motors stop."),
            LinkTimeout = Number(
                "link_timeout", stock.LinkTimeout, "s", 0.05, 5, "Time without data after which the link is lost."),
            PublishesOdometry = _set.Bool(
                "publish_odometry", stock.PublishesOdometry, "False if the layer has odometry of its own.",
                readOnly: true).Value,
            LargestPositionError = Number(
                "max_position_error", stock.LargestPositionError, "m", 0.01, 100,
                "PX4's estimate is dropped while its level standard deviation is larger."),
        };
    }

    private ThrustCurve DeclareCurve()
    {
        double top = _vehicle.Airframe.MaxSpeed;
        double[] speeds = _set.DoubleArray(
            "motor.speeds", [], "rad/s", 0, 1e5,
            "A rotor's speed at evenly spaced signals from least to full. By default 0 and vehicle.rotor.max_speed.",
            readOnly: true).Value;
        speeds = speeds.Length == 0 ? [0, top] : speeds;
        Refuse(
            speeds.Length < 2 || speeds.Zip(speeds.Skip(1)).Any(pair => pair.First >= pair.Second), "motor.speeds",
            "motor.speeds needs two speeds or more, each above the one before");
        Refuse(
            speeds[^1] < top, "motor.speeds",
            $"motor.speeds ends at {speeds[^1]} rad/s, so the rotors cannot reach vehicle.rotor.max_speed, {top}");
        return new(speeds, Number("motor.thrust_model_factor", 1, "", 0, 1, "What PX4's THR_MDL_FAC is set to."));
    }

    private double DeclareServoRange()
    {
        double most = _vehicle.Airframe.MaxTilt;
        double range = Number(
            "servo.range", 0, "rad", 0, 1e4, "A servo's tilt at full signal. 0 stands for vehicle.tilt.max_angle.");
        Refuse(
            _servos > 0 && range > 0 && range < most, "servo.range",
            $"servo.range is {range} rad, so PX4 would clip the tilts; lower vehicle.tilt.max_angle from {most}");
        return range > 0 ? range : most;
    }

    private double Number(string name, double value, string unit, double min, double max, string description) =>
        _set.Double(name, value, unit, min, max, description, readOnly: true).Value;

    private void Refuse(bool wrong, string parameter, string fault)
    {
        if (wrong)
        {
            throw _set.Find(parameter)?.Override?.Location.Error(fault) ?? new InputException(fault);
        }
    }
}
