using System.Net;
using System.Text.Json.Nodes;

namespace Omav.Cli.Tests.Commands;

/// <summary>What the user asks for takes effect, or is warned of in terminal, summary and report.</summary>
public sealed class NothingIgnoredTests : IDisposable
{
    private const string TwoVehicles = """
        /uav1/**: {ros__parameters: {vehicle.mass: 4.25}}
        /uav1/pose_tracking: {ros__parameters: {stiffness.x: 12.5}}
        /uav2/pose_tracking: {ros__parameters: {stiffness.x: 33.5}}
        pose_tracking: {ros__parameters: {stiffness.x: 44.5}}
        """;

    private readonly TemporaryFolder _folder = new();

    private string Out => _folder.PathOf("out");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("gust.at (15 s)", "--set", "gust.force=[0,5,0]")]
    [InlineData("tares (1 s), faults.1.at (9 s)", "--set", "tares=[0.5, 1]", "--set",
        "faults=[{kind: force_nan, at: 0.5}, {kind: force_nan, at: 9}]")]
    [InlineData("holds only until then", "--set", "parameters=[{at: 0.5, name: k_lambda.x, value: 2}]", "-p",
        "k_lambda.x:=3")]
    [InlineData("reads 020 as an octal number, so stiffness.x is 16", "-p", "stiffness.x:=020")]
    [InlineData("allocation: envelope.", "-p", "envelope.wrench_limit.linear:=0.5")]
    [InlineData("ignoring your auto_arm, since this run needs true", "-p", "auto_arm:=false")]
    public void A_simulation_warns(string warning, params string[] options) =>
        AssertWarned(warning, Run(["sim", "hover", "--set", "duration=1", .. options]));

    [Theory]
    [InlineData("--sweep has 4 twice", "plant.mass=4,5,4,8")]
    [InlineData("replaces the k_lambda.x that you gave with -p", "k_lambda.x:=1", "-p", "power_filter:k_lambda.x:=7")]
    [InlineData("replaces the delay that you gave with --set", "delay=0.01", "--set", "delay=0.03")]
    public void A_sweep_warns(string warning, params string[] sweep) => AssertWarned(
        warning,
        Run(["campaign", "--scenario", "hover", "--set", "duration=0.1", "--flights", "1", "--sweep", .. sweep]));

    [Fact]
    public void A_scenario_that_uses_all_it_has_gets_no_warning() =>
        Assert.DoesNotContain("warning", Run("sim", "hover", "--set", "duration=1", "--set", "tares=[0.9]").Error);

    [Theory]
    [InlineData("sim", "hover", "--set", "duration=1")]
    [InlineData("campaign", "--scenario", "hover", "--set", "duration=1", "--flights", "1", "--sweep", "delay=0.01")]
    [InlineData("safe-set")]
    public void A_file_for_another_namespace_is_warned_of_everywhere(params string[] command) => AssertWarned(
        "'/uav1/**' matches no node of the safety layer, so its values are ignored. The namespace differs; give --name",
        Run([.. command, "--params-file", _folder.Write("two.yaml", TwoVehicles)]));

    [Fact]
    public void The_namespace_chooses_the_sections_of_a_file()
    {
        string[] options = ["--params-file", _folder.Write("two.yaml", TwoVehicles), "--namespace", "uav1"];

        Assert.Matches(@"Inertia m +4\.25 kg\s+Stiffness k +12\.5 ", Run(["safe-set", .. options]).Out);

        Run(["sim", "hover", "--set", "duration=1", "-p", "pose_tracking:damping.x:=7.5", .. options]);
        string own = Bags.Bag.Open(Path.Combine(Out, "bag"), Assert.Fail, TestContext.Current.CancellationToken)
            .Metadata("omav_safety_layer")!["own_parameters"];
        Assert.All(["vehicle.mass: 4.25", "stiffness.x: 12.5", "damping.x: 7.5"], line => Assert.Contains(line, own));
    }

    [Fact]
    public void A_campaigns_command_repeats_the_namespace()
    {
        Run("campaign", "--scenario", "hover", "--set", "duration=1", "--flights", "1", "--sweep", "delay=0.01",
            "--namespace", "uav1");

        Assert.Contains("--namespace /uav1/", File.ReadAllText(Path.Combine(Out, "flights.csv")));
    }

    [Theory]
    [InlineData("k_lambda.x: 2\n    k_lambda.x: 3")]
    [InlineData("k_lambda.x: 2\n    k_lambda: {x: 3}")]
    public void A_repeated_key_is_warned_of_once_and_the_later_wins(string lines)
    {
        string file = _folder.Write("twice.yaml", $"/**:\n  ros__parameters:\n    {lines}\n");

        CommandResult result = CommandResult.Of("check", file).AssertRan();

        Assert.Equal($"warning: {file}:4: 'k_lambda.x' is given twice, so 3 replaces the 2 of line 3\n", result.Error);
        Assert.Contains("power_filter k_lambda.x = 3.0", result.Out);
    }

    [Fact]
    public void A_scenario_warns_of_a_key_in_two_spellings() => AssertWarned(
        ":3: 'plant.mass' is given twice, so that of line 2 is not used",
        Run("sim", _folder.Write("twice.yaml", "duration: 1\nplant.mass: 4.5\nplant: {mass: 4.6}\n")));

    [Fact]
    public void A_leading_zero_in_a_scenario_changes_nothing()
    {
        string Fly(string zero)
        {
            Run("sim", "hover", "--set", "duration=1", "--set", $"reference.rpy_deg=[0, 0, {zero}45]", "--seed",
                $"{zero}10", "--set", $"parameters=[{{name: stiffness.x, value: {zero}20}}]");
            return File.ReadAllText(Path.Combine(Out, "trace.csv"));
        }

        Assert.True(Fly("") == Fly("0"));
    }

    [Fact]
    public void A_replay_takes_neither_the_topics_nor_the_parameters_of_another_vehicle()
    {
        using (var bag = new TestBag(_folder.PathOf("bag")))
        {
            for (double time = 0; time < 1; time += 0.005)
            {
                bag.Odometry("/uav1/odometry", time, new(0, 0, 1));
                bag.Odometry("/uav2/odometry", time, new(5, 0, 1));
                bag.Pose("/uav2/command/pose", time, new(5, 0, 1));
            }
        }

        string file = _folder.Write("two.yaml", TwoVehicles.Replace("\npose_tracking", "\ncamera"));
        var replay = new Replayed(Out, _folder.PathOf("bag"), "-r", "odometry:=/uav1/odometry", "--params-file", file);

        Assert.All(replay["p_ref_x"], x => Assert.Equal(0, x));
        AssertWarned("left out /uav2/command/pose", new(0, "", replay.Error));
        Assert.DoesNotContain("default vehicle", replay.Error);
        Assert.Matches(@"stiffness\.x</td><td>12\.5<", File.ReadAllText(Path.Combine(Out, "report.html")));
    }

    [Fact]
    public void A_users_own_controller_is_replayed_and_so_is_that_replay()
    {
        using (var bag = new TestBag(_folder.PathOf("bag")))
        {
            for (double time = 0; time < 1; time += 0.005)
            {
                bag.Wrench("/wrench_cmd", time, new(3, 0, 0));
                bag.Odometry("/odometry", time, new(0, 0, 1));
            }
        }

        var own = new Replayed(Out, _folder.PathOf("bag"));
        var again = new Replayed(_folder.PathOf("again"), Path.Combine(Out, "bag"));
        var builtin = new Replayed(_folder.PathOf("builtin"), _folder.PathOf("bag"), "-r", "wrench_cmd:=");

        Assert.Equal((3, 0), (own["wrench_cmd_x"][^1], builtin["wrench_cmd_x"][^1]));
        Assert.Equal(own["rotor_0"], again["rotor_0"]);
        Assert.Contains("your own controller", own.Error);
        AssertWarned("on the default vehicle of 4.58 kg", new(0, "", own.Error));
        Assert.DoesNotContain("default vehicle", again.Error);
    }

    [Fact]
    public void A_given_value_outlasts_a_recorded_change()
    {
        string flown = _folder.PathOf("flown");
        CommandResult.Of("sim", "hover", "--set", "duration=1", "--out", flown, "--set",
            "parameters=[{at: 0.5, name: k_lambda.x, value: 2}, {at: 0.5, name: k_lambda.y, value: 4.5}]").AssertRan();

        CommandResult result = Run("replay", Path.Combine(flown, "bag"), "-p", "k_lambda.x:=0.25");

        AssertWarned("k_lambda.x stays at your 0.25, though the bag changes it", result);
        Assert.Matches(
            @"k_lambda\.x</td><td>0\.25<(.|\n)*k_lambda\.y</td><td>4\.5<",
            File.ReadAllText(Path.Combine(Out, "report.html")));
    }

    [Fact]
    public void A_replay_tells_what_wins_over_the_users_choice()
    {
        string flown = _folder.PathOf("flown");
        CommandResult.Of("sim", "hover", "--set", "duration=1", "--out", flown, "-p", "envelope.power:=4", "-p",
            "envelope.collision_force:=25", "--set", "parameters=[{at: 0.5, name: envelope.speed, value: 1.25}]")
            .AssertRan();

        CommandResult result = Run("replay", Path.Combine(flown, "bag"), "--profile", "near_people", "-p",
            "envelope.collision_force:=22", "-p", "open_loop:=false");

        AssertWarned("the bag sets envelope.power to 4.0, over the profile's 0.5", result);
        AssertWarned("the bag sets envelope.speed to 1.25, over the profile's 0.25", result);
        AssertWarned("ignoring your open_loop", result);
        Assert.DoesNotContain("collision_force", result.Error);
        Assert.DoesNotContain("warning", Run("replay", Path.Combine(flown, "bag")).Error);
    }

    private CommandResult Run(params string[] args) => CommandResult.Of([.. args, "--out", Out]).AssertRan();

    private void AssertWarned(string warning, CommandResult result)
    {
        Assert.Contains(warning, result.Error);
        Assert.Contains(warning, WebUtility.HtmlDecode(File.ReadAllText(Path.Combine(Out, "report.html"))));
        if (File.Exists(Path.Combine(Out, "summary.json")))
        {
            JsonNode summary = JsonNode.Parse(File.ReadAllText(Path.Combine(Out, "summary.json")))!;
            Assert.Contains(summary["warnings"]!.AsArray(), told => ((string)told!).Contains(warning));
        }
    }
}
