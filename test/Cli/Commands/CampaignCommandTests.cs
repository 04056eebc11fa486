using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Omav.Cli.Tests.Commands;

public sealed class CampaignCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_results_do_not_depend_on_how_many_flights_fly_at_once()
    {
        string[] campaign = ["campaign", "--flights", "3", "--set", "duration=4", "--set", "gust.at=1", "--out"];
        CommandResult result = CommandResult.Of([.. campaign, _folder.PathOf("one"), "--jobs", "1"]).AssertRan();
        CommandResult.Of([.. campaign, _folder.PathOf("four"), "--jobs", "4"]).AssertRan();

        Assert.Matches(@"unfiltered +paper +tank +robust\nCrashed( +\d of 3){4}\nRan away( +0 of 3){4}\n", result.Out);
        Assert.Equal(1 + 12, File.ReadAllLines(_folder.PathOf("one/flights.csv")).Length);
        Assert.Contains("k_lambda.x 10", Read("one/report.html"), StringComparison.Ordinal);
        Assert.All(
            ["flights.csv", "summary.json", "report.html"],
            name => Assert.Equal(Read($"one/{name}"), Read($"four/{name}")));
    }

    [Fact]
    public void The_command_of_a_worst_case_repeats_it_exactly_through_a_shell()
    {
        string scenario = _folder.Write("it's short.yaml", "extends: gust\nduration: 4\ngust.at: 1\n");
        string gains = _folder.Write("gains.yaml", "/**: {ros__parameters: {stiffness.y: 25.0}}");
        CommandResult.Of(
            "campaign", "--flights", "3", "--scenario", scenario, "--profile", "paper", "--params-file", gains,
            "-p", "power_filter:k_lambda.y:=2", "-p", "damping.y:=6", "--out", _folder.PathOf("all")).AssertRan();
        JsonNode power = Series("all")["paper"]!["figures"]!["peak_total_power"]!;

        string[] words = ShellWords((string)power["worst_command"]!);
        CommandResult.Of([.. words[1..], "--out", _folder.PathOf("one")]).AssertRan();
        Assert.Contains($"\"peak_total_power\": {power["worst"]},", Read("one/summary.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_wide_campaign_lists_each_failed_flight_with_a_command_that_fails_alike()
    {
        // Rotors this slow lift 22 N of 45, so each flight falls 1.5 m to the floor.
        CommandResult result = CommandResult.Of(
            "campaign", "--wide", "--scenario", "step", "--flights", "2", "--set", "duration=2",
            "--set", "plant.rotor.max_speed=500", "--out", _folder.PathOf("all")).AssertRan();
        string[] listed = File.ReadAllLines(_folder.PathOf("all/failures.txt"));

        Assert.StartsWith("Verdict for robust: 2 of 2 flights failed (crashed 2", result.Out.Split('\n')[1]);
        Assert.Matches(@"\nstep +2 +2 +2 ", result.Out);
        Assert.StartsWith("# robust, flight 0, step, no fault: crashed at ", listed[0]);
        string[] story = listed[2].Split(", ");
        Assert.Contains($"kind: {story[3].Split(':')[0]},", listed[3], StringComparison.Ordinal);

        CommandResult.Of([.. ShellWords(listed[3])[1..], "--out", _folder.PathOf("one")]).AssertRan();
        Assert.Contains($",{JsonNode.Parse(Read("one/summary.json"))!["crash_time"]},", Read("all/flights.csv"));
    }

    [Fact]
    public void The_list_of_failures_cannot_steer_a_terminal_and_bash_reads_it_back()
    {
        string scenario = _folder.Write("it's\e[2J.yaml", "duration: 2\nplant.rotor.max_speed: 100\n");

        CommandResult.Of("campaign", "--scenario", scenario, "--flights", "1", "--sweep", "delay=0.01", "--out",
            _folder.PathOf("all")).AssertRan();

        string[] listed = File.ReadAllLines(_folder.PathOf("all/failures.txt"));
        Assert.DoesNotContain(string.Concat(listed), char.IsControl);
        using var bash = Process.Start(
            new ProcessStartInfo("bash", ["-c", $"printf '%s\\n' {listed[1]}"]) { RedirectStandardOutput = true })!;
        Assert.Contains(scenario, bash.StandardOutput.ReadToEnd().Split('\n'));
    }

    [Fact]
    public void A_search_prints_the_command_of_the_worst_flight_whatever_the_jobs()
    {
        string[] search =
            ["campaign", "--search", "crash_share", "--scenario", "hover", "--flights", "24", "--set", "duration=1"];
        CommandResult result = CommandResult.Of([.. search, "--jobs", "1", "--out", _folder.PathOf("a")]).AssertRan();
        CommandResult.Of([.. search, "--jobs", "3", "--out", _folder.PathOf("b")]).AssertRan();
        Assert.Equal(Read("a/flights.csv"), Read("b/flights.csv"));

        string command = result.Out.Split('\n').Single(line => line.StartsWith("./omav", StringComparison.Ordinal));
        CommandResult.Of([.. ShellWords(command)[1..], "--out", _folder.PathOf("one")]).AssertRan();
        Assert.Equal(
            (double)Series("a")["robust"]!["figures"]!["crash_share"]!["worst"]!,
            (double)JsonNode.Parse(Read("one/summary.json"))!["metrics"]!["crash_share"]!);
    }

    [Fact]
    public void A_sweep_flies_each_value_even_when_that_is_a_list()
    {
        // Without the layer's estimate, a steady force holds the vehicle off by force over stiffness.
        CommandResult.Of(
            "campaign", "--sweep", "plant.force_bias=[1,0,0],[0, 2, 0]", "--scenario", "hover", "--flights", "1",
            "--profile", "unfiltered", "--out", _folder.PathOf("sweep")).AssertRan();
        Assert.Equal(1 / 20.0, FinalError("plant.force_bias [1,0,0]"), 0.002);
        Assert.Equal(2 / 20.0, FinalError("plant.force_bias [0,2,0]"), 0.002);

        double FinalError(string series) => (double)Series("sweep")[series]!["figures"]!["final_error"]!["median"]!;
    }

    [Theory]
    [InlineData("--flights", "0", "--flights must be from 1")]
    [InlineData("--jobs", "-1", "--jobs must be from 1")]
    [InlineData("--profile", "robsut", "Did you mean 'robust'?")]
    [InlineData("--scenario", "storm", "unknown scenario 'storm'")]
    [InlineData("--set", "plant.mass=-1", "must be positive")]
    [InlineData("--search", "peak_sped", "Did you mean 'peak_speed'?")]
    [InlineData("--shard", "0/4", "K from 1 to N")]
    [InlineData("--shard", "5/4", "K from 1 to N")]
    [InlineData("--merge", "nowhere", "has no shard.jsonl")]
    [InlineData("--wide", "--sweep=delay=0,1", "--sweep does not go with --wide")]
    [InlineData("--search=peak_speed", "--shard=1/2", "--search does not go with --shard")]
    [InlineData("--sweep", "plant.mass", "expected KEY=A,B,C")]
    [InlineData("--sweep", "plant.mass=4,heavy", "must be a number")]
    [InlineData("--sweep", "k_lamda.x:=1,2", "Did you mean 'k_lambda.x'?")]
    public void Bad_input_is_refused_before_anything_is_written(string option, string value, string cause)
    {
        CommandResult.Of("campaign", option, value, "--out", _folder.PathOf("out")).AssertBadInput(cause);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_folder.Root));
    }

    [Fact]
    public void An_interrupted_campaign_stops_and_leaves_nothing()
    {
        Assert.Equal(130, CommandResult.Interrupted("campaign", "--out", _folder.PathOf("out")).Status);
        Assert.Empty(Directory.EnumerateFileSystemEntries(_folder.Root));
    }

    private static string[] ShellWords(string command)
    {
        var start = new ProcessStartInfo("sh", ["-c", $"printf '%s\\n' {command}"]) { RedirectStandardOutput = true };
        using Process shell = Process.Start(start)!;
        return shell.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private string Read(string file) => File.ReadAllText(_folder.PathOf(file));

    private JsonNode Series(string folder) => JsonNode.Parse(Read($"{folder}/summary.json"))!["series"]!;
}
