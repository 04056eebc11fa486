using static Omav.Flights.Tests.Acceptance.Bound;

namespace Omav.Flights.Tests.Acceptance;

/// <summary>Flying blind, and starting and ending a flight.</summary>
internal static class FailsafeTargets
{
    private const string Imu = "imu={rate: 200, gyro_bias: [0.01,-0.01,0.01], accel_bias: [0.1,0.1,-0.1]}";
    private const string Downdraught = "gust={at: 5, duration: 8, force: [0,0,-6]}";
    private const string Floor = "floor={height: 0, legs: true}";

    private static readonly string[] OnTheGround =
        [Floor, "start.armed=false", "reference.position=[2,1,0]", "reference.repeat=false"];

    private static readonly Simulation.Geometry.Vec3 Aloft = new(2, 1, 1);

    public static IEnumerable<Target> All =>
    [
        new(
            "3 s blind", "hover", "robust",
            [
                "duration=20", "force_sensor.force_offset=[0.6,0.6,0.5]",
                "faults=[{kind: odometry_dropout, at: 10, duration: 3}]",
            ],
            new("speed, m/s", flight => flight.Speed(10, 13), 1.5),
            new("lean, degrees", flight => flight.Lean(10, 13), 15),
            Ends("stopped"), new("speed at the end, m/s", flight => flight.Speed(19), 0.03)),
        new(
            "1 s blind", "hover", "robust", ["duration=14", "faults=[{kind: odometry_dropout, at: 6, duration: 1}]"],
            Never("stopped"), new("final error, m", flight => flight.Metrics.FinalError, 0.02)),
        new(
            "blind for good is left to the autopilot", "hover", "robust",
            ["duration=9", "failsafe.timeout:=2.0", "faults=[{kind: odometry_dropout, at: 5, duration: 2.5}]"],
            Ends("failsafe"), That("the rotors turn", flight => flight.Last.Thrust > 40)),
        new(
            "blind as a downdraught ends, it is left to the autopilot", "hover", "robust",
            ["duration=26", Downdraught, "faults=[{kind: odometry_dropout, at: 13, duration: 11}]"],
            Ends("failsafe"), Never("stopped")),
        Lands("as a downdraught ends", "hover", 13, Downdraught),
        Lands("in hover", "hover", 10),
        Lands("soon after the start", "hover", 3),
        Lands("in a push", "cart_pull", 15),
        Lands("in a push on steel", "steel_wall", 10),
        .. ((string[])["-1", "0.2"]).Select(force => Lands(
            $"in a push that has just fallen to {force} N", "steel_wall", 8, "surface.stiffness=3000",
            $"pushes=[{{at: 3, force: [4,0,0]}}, {{at: 7.9, force: [{force},0,0]}}]")),
        new(
            "with an IMU, blind in a push that a tail wind does", "steel_wall", "robust",
            [
                "duration=20", Imu, Floor, "surface.friction=0.6", "wind={force: <5,0,0>, rise_time: 2}",
                "pushes=[{at: 3, force: [3,0,0]}]", "faults=[{kind: odometry_dropout, at: 7}]",
            ],
            new("lean, degrees", flight => flight.Lean(7), 7), NoCrash, Ends("disarmed")),
        new(
            "with an IMU, blind as a sideways load ends", "hover", "robust",
            [
                "duration=22", Imu, Floor, "gust={at: 1, duration: 9, force: <0,14,0>}",
                "faults=[{kind: odometry_dropout, at: 9}]",
            ],
            new("speed from 2 s later, m/s", flight => flight.Speed(12), 0.7), NoCrash, Ends("disarmed")),
        new(
            "1 s blind in a push whose tool had been dragged along the surface before", "cart_pull", "robust",
            [
                "duration=11", "surface.friction=0.6", "surface.stiffness=1000", "plant.force_bias=[2.5,3,-2.6]",
                "faults=[{kind: odometry_dropout, at: 9, duration: 0.9}]",
            ],
            new Bound("lean, degrees", flight => flight.Lean(9), 25)),
        new(
            "with an undeclared camera that looks 45° down, it stays on the ground", "hover", "robust",
            [
                .. OnTheGround, "duration=6", "odometry.rpy_deg=[0,45,0]",
                "calls=[{at: 2, service: arm}, {at: 3, service: pose_tracking/take_off}]",
            ],
            new("thrust, N", flight => flight.Peak(moment => moment.Thrust, 1), 0.01), Ends("disarmed")),
        new(
            "armed, it sits still", "hover", "robust",
            [.. OnTheGround, "duration=12", "plant.mass=4.2", "wind.force=[3,2,0]", "calls=[{at: 2, service: arm}]"],
            new("travel, m", flight => flight.Travel(1.5), 0.01), Ends("tracking"),
            That("the rotors turn", flight => flight.Last.Thrust > 20)),
        .. ((string[])["robust", "near_people"]).Select(profile => new Target(
            $"{profile}: it takes off from where it stands, and lands", "hover", profile,
            [
                .. OnTheGround, "duration=24", "plant.mass=4.9",
                "calls=[{at: 2, service: arm}, {at: 4, service: pose_tracking/take_off}, "
                + "{at: 14, service: pose_tracking/land}]",
            ],
            new("from 1 m up, m", flight => (flight.At(13.9).Position - Aloft).Length, 0.04),
            new("touchdown, m/s", flight => flight.Speed(14), 0.45), Ends("disarmed"), NoCrash, NoAlarm)),
        new(
            "hold ends a trajectory, though it is repeated", "hover", "robust",
            [
                "duration=12", "reference.moves=[{at: 3, duration: 8, offset: <2,0,0>}]",
                "calls=[{at: 6, service: pose_tracking/hold}]",
            ],
            new Bound("travel, m", flight => flight.Travel(6), 0.15)),
        new(
            "land ends a push", "steel_wall", "robust", [Floor, "calls=[{at: 8, service: pose_tracking/land}]"],
            Ends("disarmed"), NoCrash, new("lean, degrees", flight => flight.Lean(3), 5)),
        new(
            "land works while stopped", "collision", "robust", [Floor, "calls=[{at: 10, service: pose_tracking/land}]"],
            Ends("disarmed"), NoCrash),
        new(
            "a goal from long before arming is dropped", "hover", "robust",
            [
                .. OnTheGround, "duration=10", "reference.moves=[{at: 1, offset: [0,0,1]}]",
                "calls=[{at: 5, service: arm}]",
            ],
            new("travel, m", flight => flight.Travel(1), 0.01), Counts("reference_dropped")),
        new(
            "armed in the air after a late restart, it holds its pose", "hover", "robust",
            [
                "duration=12", "resume_window:=0.1", "faults=[{kind: kill, node: allocation, at: 5, duration: 0.3}]",
                "calls=[{at: 5.5, service: arm}]",
            ],
            new("travel, m", flight => flight.Travel(5), 0.1), Ends("tracking")),
    ];

    private static Target Lands(string when, string scenario, double at, params string[] settings) => new(
        $"with an IMU, blind {when}", scenario, "robust",
        [$"duration={at + 12}", Imu, Floor, $"faults=[{{kind: odometry_dropout, at: {at}}}]", .. settings],
        new("sideways, m/s", flight => flight.Peak(now => double.Hypot(now.Velocity.X, now.Velocity.Y), at), 0.5),
        new("lean, degrees", flight => flight.Lean(at), 5),
        new("touchdown, m/s", flight => flight.Peak(moment => -moment.Velocity.Z, at), 0.7),
        new("thrust at the end, N", flight => flight.Last.Thrust, 0.01), NoCrash, Ends("disarmed"));
}
