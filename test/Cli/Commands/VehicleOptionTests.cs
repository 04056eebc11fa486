using System.Globalization;

namespace Omav.Cli.Tests.Commands;

public sealed class VehicleOptionTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Check_prints_what_the_rotors_can_add_and_the_defaults_that_follow_the_vehicle()
    {
        CommandResult result = CommandResult.Of("check", "--vehicle", "tilt_quad", "-p", "stiffness.y:=7").AssertRan();

        // Four times 9.84 N lift 30.31 N. The gains are the paper's, times 3.09/4.58 and 0.1541/0.18.
        Assert.Subset(
            result.Out.Split('\n').ToHashSet(),
            new HashSet<string>
            {
                "hover lift = 1.30 times the weight",
                "hover force.z = -30.31 to 9.05 N",
                "power_filter wrench_limit.z = 7.24",
                "pose_tracking stiffness.x = 13.5",
                "pose_tracking stiffness.y = 7.0",
                "pose_tracking stiffness.yaw = 4.28",
                "allocation envelope.speed = 1.5",
            });
        Assert.Empty(result.Error);
    }

    [Theory]
    [InlineData("rotors.drag:=[0.1,0.1]", "vehicle.rotors.drag has 2 values, but the 6 rotors")]
    [InlineData("rotors.position:=[1,2,3,4]", "needs three for each item")]
    [InlineData("rotors.axis:=[0,0,1,0,0,0,0,0,1,0,0,1,0,0,1,0,0,1]", "axis of rotor 1 is zero")]
    [InlineData("rotors.axis:=[0,0,1,0,0,1,0,0,1,0,0,1,0,0,1,0,0,1]", "Missing: force along x, force along y")]
    [InlineData("rotors.servo:=[0,-1,-1,-1,-1,-1]", "on servo 0, but 0 servos")]
    [InlineData("rotors.reversible:=[2,0,0,0,0,0]", "a list of true and false")]
    [InlineData("mass:=20", "weighs 196.2 N, but at vehicle.rotor.max_speed its rotors lift 185")]
    public void A_bad_description_is_refused_with_its_cause(string value, string cause) =>
        CommandResult.Of("check", "--vehicle", "hexarotor", "-p", $"vehicle.{value}").AssertBadInput(cause);

    [Fact]
    public void An_unknown_vehicle_is_refused_with_the_nearest() =>
        CommandResult.Of("sim", "hover", "--vehicle", "hexrotor").AssertBadInput("Did you mean 'hexarotor'");

    [Fact]
    public void A_flight_has_a_column_for_each_actuator_and_replays_from_its_bag()
    {
        (string flown, string replayed) = (_folder.PathOf("flown"), _folder.PathOf("replayed"));
        CommandResult.Of("sim", "hover", "--vehicle", "omnicopter", "--set", "duration=1", "--out", flown).AssertRan();
        CommandResult.Of("replay", Path.Combine(flown, "bag"), "--out", replayed).AssertRan();

        string[] first = File.ReadAllLines(Path.Combine(flown, "trace.csv"));
        string[] second = File.ReadAllLines(Path.Combine(replayed, "trace.csv"));
        int start = Array.IndexOf(first[0].Split(','), "force_ref") + 1;
        Range rotors = start..(start + 8);
        Assert.Equal(Enumerable.Range(0, 8).Select(i => $"rotor_{i}"), first[0].Split(',')[rotors]);
        Assert.Contains(",rotor_7,envelope_on,", first[0], StringComparison.Ordinal);
        Assert.Equal(first[^1].Split(',')[rotors], second[^1].Split(',')[rotors]);
    }

    [Theory]
    [InlineData("hexarotor", "omav")]
    [InlineData("omnicopter", "hexarotor")]
    public void A_replay_on_another_vehicle_keeps_nothing_of_the_recorded_one(string recorded, string other)
    {
        IReadOnlyDictionary<string, string> SetupOf(string name, params string[] command)
        {
            CommandResult.Of([.. command, "--out", _folder.PathOf(name)]).AssertRan();
            return Bags.Bag.Open(_folder.PathOf($"{name}/bag"), Assert.Fail, TestContext.Current.CancellationToken)
                .Metadata("omav_safety_layer")!;
        }

        string[] hover = ["sim", "hover", "--set", "duration=0.1", "--profile", "paper", "-p", "k_lambda.x:=3"];
        SetupOf("recorded", [.. hover, "--vehicle", recorded]);

        Assert.Equal(
            SetupOf("flown", [.. hover, "--vehicle", other]).Where(entry => entry.Key != "engine"),
            SetupOf("replayed", "replay", _folder.PathOf("recorded/bag"), "--vehicle", other)
                .Where(entry => entry.Key != "engine"));
    }

    [Fact]
    public void The_hexarotor_as_PX4_has_it_becomes_the_shipped_one()
    {
        (double X, double Y, double AxisX, double AxisY)[] rotors =
        [
            (0.4157, -0.24, 0.25, 0.433), (0, -0.48, -0.5, 0), (-0.4157, -0.24, 0.25, -0.433),
            (-0.4157, 0.24, 0.25, 0.433), (0, 0.48, -0.5, 0), (0.4157, 0.24, 0.25, -0.433),
        ];
        string export = Export(
        [
            ("CA_ROTOR_COUNT", 6),
            .. rotors.SelectMany((rotor, i) => new[]
            {
                ("PX", rotor.X), ("PY", rotor.Y), ("PZ", -0.0547), ("AX", rotor.AxisX), ("AY", rotor.AxisY),
                ("AZ", -0.866), ("KM", i % 2 == 0 ? -0.021 : 0.021),
            }.Select(value => ($"CA_ROTOR{i}_{value.Item1}", value.Item2))),
        ]);

        string converted = _folder.Write("converted.yaml", CommandResult.Of("check", export).AssertRan().Out);

        Assert.Equal(Geometry("--vehicle", "hexarotor"), Geometry(converted));
        Assert.Contains("vehicle.mass, vehicle.inertia.roll", CommandResult.Of("check", converted).Error);
    }

    [Fact]
    public void A_plain_quadrotor_from_PX4_is_refused()
    {
        string export = Export(
        [
            ("CA_ROTOR_COUNT", 4),
            .. Enumerable.Range(0, 4).SelectMany(i => new[]
            {
                ($"CA_ROTOR{i}_PX", double.CosPi(i / 2.0)), ($"CA_ROTOR{i}_PY", double.SinPi(i / 2.0)),
                ($"CA_ROTOR{i}_KM", i % 2 - 0.5),
            }),
        ]);

        CommandResult.Of("check", export).AssertBadInput("Missing: force along x, force along y");
        CommandResult.Of("check", Export([("MPC_THR_HOVER", 0.5)])).AssertBadInput("CA_ROTOR_COUNT is missing");
        CommandResult.Of("check", Export([("CA_ROTOR_COUNT", 13)])).AssertBadInput(":2: CA_ROTOR_COUNT must be");
    }

    private static string[] Geometry(params string[] arguments) =>
    [
        .. CommandResult.Of(["check", .. arguments]).AssertRan().Out.Split('\n')
            .Where(line => line.Contains("vehicle.rotors.", StringComparison.Ordinal))
            .Where(line => !line.Contains("reversible", StringComparison.Ordinal)),
    ];

    /// <summary>As QGroundControl writes it, in single precision and here with the line ends of Windows.</summary>
    private string Export((string Name, double Value)[] values) => _folder.Write(
        "px4.params",
        "# Vehicle-Id Component-Id Name Value Type\r\n" + string.Concat(values.Select(each => string.Create(
            CultureInfo.InvariantCulture, $"1\t1\t{each.Name}\t{(double)(float)each.Value:F18}\t9\r\n"))));
}
