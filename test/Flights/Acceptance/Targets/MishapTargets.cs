using static Omav.Flights.Tests.Acceptance.Bound;

namespace Omav.Flights.Tests.Acceptance;

/// <summary>Two things at once, or one at the worst moment.</summary>
internal static class MishapTargets
{
    private const string Imu = "imu={rate: 200, gyro_bias: [0.01,-0.01,0.01], accel_bias: [0.1,0.1,-0.1]}";
    private const string Floor = "floor={height: 0, legs: true}";
    private const string Land = "calls=[{at: 3, service: pose_tracking/land}]";
    private const string Refit = "{kind: attitude_jump, at: 4, rpy_deg: [0,0,180]}";

    private static readonly string[] TakeOff =
    [
        Floor, "start.armed=false", "reference.position=[2,1,0]", "reference.repeat=false", "duration=9",
        "calls=[{at: 2, service: arm}, {at: 4, service: pose_tracking/take_off}]",
    ];

    public static IEnumerable<Target> All => [.. OfOdometry, .. NearTheGround, .. InContact];

    private static IEnumerable<Target> OfOdometry =>
    [
        Stays("every second position is off", "{kind: position_jump, at: 4, offset: [0.2,0,0], every: 2}", 0.15),
        Stays(
            "every second attitude is off",
            "{kind: attitude_jump, at: 4, rpy_deg: [4,0,0], every: 2, pose_only: true}", 0.1),
        Stays(
            "markers refitted in a gap",
            "{kind: odometry_dropout, at: 3.9, duration: 0.6}, {kind: attitude_jump, at: 4, rpy_deg: [0,0,90]}", 0.4),
        Stays(
            "a jump in a long gap",
            "{kind: odometry_dropout, at: 4, duration: 1.3}, {kind: position_jump, at: 4.1, offset: [3,0,0]}", 0.8),
        Stays(
            "NED after a gap", "{kind: odometry_dropout, at: 4, duration: 0.3}, {kind: ned, at: 4.1, duration: 1}",
            0.5),
        Stays("markers refitted and shifted", $"{Refit}, {{kind: position_jump, at: 4, offset: [0.4,0,0]}}", 0.3),
        Stays("markers refitted, then time restarts", $"{Refit}, {{kind: clock_jump, at: 6, by: -5}}", 0.1),
        .. ((string[])["pose_tracking", "allocation"]).Select(node => Stays(
            $"markers refitted, then {node} restarts", $"{Refit}, {{kind: kill, node: {node}, at: 6, duration: 0.2}}",
            0.1)),
        new(
            "a twist that is a little small", "hover", "robust",
            [
                "duration=9", "faults=[{kind: scaled_twist, scale: 0.75}]", "enforce_power_limit:=false",
                "reference.moves=[{at: 3, offset: <20,0,0>}]",
            ],
            new Bound("speed, m/s", flight => flight.Speed(), 1.1 * 1.5)),
        new(
            "an IMU steadies a derived twist on a slow link", "hover", "robust",
            [
                "duration=14", Imu, "odometry={rate: 62, delay: 0.024, bunch: 3}", "delay=0.02", "noise_scale=1.6",
                "plant.tilt.lag=0.068", "plant.inertia=[0.076,0.09,0.162]", "odometry.twist_frame:=none",
                "reference.moves=[{at: 3, offset: <1,-0.5,1.5>, turn_deg: [-13,-4,-136]}]",
            ],
            new("speed at the end, m/s", flight => flight.Speed(12), 0.15), NoCrash),
    ];

    private static IEnumerable<Target> NearTheGround =>
    [
        new(
            "a hand is not the ground", "hover", "robust",
            ["duration=18", Floor, "reference.position=[0,0,2]", Land, "hand={at: 4, duration: 3}"],
            NoCrash, Ends("disarmed")),
        new(
            "nor is one that holds it off its centre", "hover", "robust",
            ["duration=18", Floor, Land, "hand={at: 4, duration: 3, point: [0.07,0,-0.05]}"], NoCrash),
        new(
            "blind in a hand, it does not blow away when that lets go", "hover", "robust",
            [
                "duration=24", Floor, Imu, "wind={force: <0,4.6,0>, rise_time: 2}",
                "hand={at: 5, offset: <0,0.17,-0.11>, reach_time: 2.6, duration: 5, sway: 0.026}",
                "faults=[{kind: odometry_dropout, at: 7.5}]",
            ],
            new("speed, m/s", flight => flight.Speed(7.5), 1.2), NoCrash, Ends("disarmed")),
        new(
            "blind in a hand, it does not learn to lean on that", "hover", "robust",
            [
                "duration=17", Floor, Imu, "hand={at: 5, offset: <0,0.1,0.1>, duration: 8, sway: 0.02}",
                "faults=[{kind: odometry_dropout, at: 4}]",
            ],
            new Bound("thrust as it lets go, N short", flight => 4.58 * 9.81 - flight.At(13.9).Thrust, 15)),
        new(
            "a hand that catches it late in a blind descent is not the ground", "hover", "robust",
            [
                "duration=26", Floor, Imu, "reference.position=[0,0,6]", "hand={at: 16, duration: 3, reach_time: 0.5}",
                "faults=[{kind: odometry_dropout, at: 8}]",
            ],
            That("the rotors turn as it lets go", flight => flight.Peak(moment => moment.Thrust, 19.6) > 20)),
        new(
            "it lands after dropping a load", "hover", "near_people",
            ["duration=22", Floor, Land, "payloads=[{at: 4, mass: -1.2}]"], NoCrash, Ends("disarmed")),
        new(
            "a landing outlasts a restart", "hover", "robust",
            ["duration=13", Floor, Land, "faults=[{kind: kill, node: pose_tracking, at: 6, duration: 0.2}]"],
            Ends("disarmed")),
        Lands(
            "after a step of the odometry's tilt",
            "{kind: attitude_jump, at: 19.7, rpy_deg: [2,0,0], pose_only: true}", at: 20),
        Lands("through a gap of the IMU", "{kind: imu_dropout, at: 7, duration: 0.15}", at: 6),
        .. ((string[])["4.4", "4.8, duration: 0.7"]).Select(when => new Target(
            $"blind in the take-off, at {when}", "hover", "robust",
            [.. TakeOff, $"faults=[{{kind: odometry_dropout, at: {when}}}]"], NoCrash)),
        new(
            "a take-off on a wrong mounting ends with the rotors off", "hover", "robust",
            [.. TakeOff, "odometry.rpy_deg=[0,0,90]"], Counts("upset_at_take_off"), Ends("disarmed")),
        new(
            "odometry too late to make up for does not arm", "hover", "robust", [.. TakeOff, "odometry.delay=0.17"],
            Never("spooling")),
        new(
            "a shove does not launch it", "hover", "robust",
            [.. TakeOff[..^1], "calls=[{at: 2, service: arm}]", "gust={at: 5, duration: 0.25, force: <9,0,0>}"],
            new Bound("thrust, N", flight => flight.Peak(moment => moment.Thrust), 0.75 * 4.58 * 9.81)),
    ];

    private static IEnumerable<Target> InContact =>
    [
        new(
            "a blow from below on a tilted vehicle is no landing", "hover", "robust",
            [
                "duration=8", "reference.position=[0,0,5]", "reference.rpy_deg=[0,50,0]",
                "surface={distance: 1.5, stiffness: 20000}",
                "reference.moves=[{at: 2, duration: 7, offset: [2.5,0,-3]}]",
            ],
            Ends("stopped")),
        .. ((string[])["200", "0"]).Select(rate => new Target(
            $"a glancing run into something soft, with a force sensor at {rate} Hz", "hover", "robust",
            [
                "duration=10", $"force_sensor.rate={rate}",
                "reference.moves=[{at: 3, duration: 5, offset: <2.9,0.7,0>}]",
                "surface={distance: 1.5, direction: <1,0.24,0>, stiffness: 75, friction: 0.15, solid: true}",
            ],
            NoCrash, new("lean, degrees", flight => flight.Lean(3), 22))),
        new(
            "a push after a tare in flight stays where it is", "cart_pull", "robust",
            [
                "duration=12", "force_sensor.force_offset=[0,2,1]", "surface.friction=0.1", "tares=[5]",
                "pushes=[{at: 8, force: [4,0,0]}]",
            ],
            new("travel, m", flight => flight.Travel(8), 0.03), new("lean, degrees", flight => flight.Lean(8), 2)),
        new("a slow collision stops it too", "collision", "near_people", ["duration=13"], Ends("stopped")),
    ];

    private static Target Stays(string name, string faults, double travel) => new(
        name, "hover", "robust", ["duration=10", $"faults=[{faults}]"],
        new("lean, degrees", flight => flight.Lean(3), 20), new("travel, m", flight => flight.Travel(3), travel));

    private static Target Lands(string name, string fault, double at) => new(
        $"it lands on the IMU {name}", "hover", "robust",
        [$"duration={at + 13}", Floor, Imu, $"faults=[{fault}, {{kind: odometry_dropout, at: {at}}}]"],
        NoCrash, Ends("disarmed"), new("speed, m/s", flight => flight.Speed(at), 0.7));
}
