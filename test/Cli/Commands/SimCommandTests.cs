using System.Globalization;
using System.Text.Json.Nodes;

namespace Omav.Cli.Tests.Commands;

public sealed class SimCommandTests : IDisposable
{
    private readonly TemporaryFolder _temporary = new();

    public void Dispose() => _temporary.Dispose();

    [Fact]
    public void A_flight_gives_a_summary_a_trace_a_bag_and_a_report()
    {
        CommandResult result = CommandResult.Of(Hover("result")).AssertRan();

        Assert.Contains(_temporary.PathOf("result/report.html"), result.Out, StringComparison.Ordinal);
        Assert.True(File.Exists(_temporary.PathOf("result/bag/metadata.yaml")));
        Assert.Contains("Power: unfiltered", Read("result/report.html"), StringComparison.Ordinal);
        Assert.Equal(
            Enumerable.Range(0, 401).Select(tick => tick / 200.0),
            File.ReadLines(_temporary.PathOf("result/trace.csv")).Skip(1)
                .Select(line => Math.Round(double.Parse(line.Split(',')[0], CultureInfo.InvariantCulture), 9)));
    }

    [Theory]
    [InlineData("builtin")]
    [InlineData("mujoco")]
    public void The_summary_and_the_bag_record_the_engine(string engine)
    {
        CommandResult result = CommandResult.Of([.. Hover("result"), "--engine", engine]);
        Assert.SkipWhen(result.Error.Contains("install libmujoco-dev", StringComparison.Ordinal), result.Error);
        result.AssertRan();

        Assert.Equal(engine, (string?)JsonNode.Parse(Read("result/summary.json"))!["engine"]);
        Bags.Bag bag = Bags.Bag.Open(
            _temporary.PathOf("result/bag"), Assert.Fail, TestContext.Current.CancellationToken);
        Assert.Equal(engine, bag.Metadata("omav_safety_layer")!["engine"]);
    }

    [Fact]
    public void The_summary_finds_the_rates_and_the_noise_that_the_simulator_was_given()
    {
        CommandResult.Of(Hover("result")).AssertRan();

        JsonNode summary = JsonNode.Parse(Read("result/summary.json"))!;
        JsonNode inputs = summary["inputs"]!;
        Assert.InRange((int)summary["messages_read"]!["odometry"]!, 401, 450);
        Assert.Empty(summary["faults"]!.AsObject());
        Assert.Equal(200, (double)inputs["odometry_rate"]!, 1e-6);
        Assert.Equal(800, (double)inputs["wrench_rate"]!, 1e-6);
        Assert.Equal(0.005, (double)inputs["velocity_noise"]!, 0.001);
        Assert.Equal(0.1, (double)inputs["force_noise"]!, 0.02);
    }

    [Fact]
    public void The_report_does_not_lead_with_the_calm_before_a_collision()
    {
        CommandResult.Of(["sim", "collision", "--out", _temporary.PathOf("result")]).AssertRan();

        string[] halves = Read("result/report.html").Split("More figures");
        Assert.Contains("Peak contact force", halves[0], StringComparison.Ordinal);
        Assert.DoesNotContain("in calm flight, RMS", halves[0], StringComparison.Ordinal);
        Assert.Contains("Position error in calm flight, RMS", halves[1], StringComparison.Ordinal);
    }

    [Fact]
    public void Each_injected_fault_is_counted_once()
    {
        // Samples come every 1.25 ms, so 8 fall in these 10 ms.
        const string Faults = "faults=[{kind: force_nan, at: 1.0005, duration: 0.01}]";
        CommandResult.Of(Hover("result", "--set", Faults)).AssertRan();

        JsonObject faults = JsonNode.Parse(Read("result/summary.json"))!["faults"]!.AsObject();
        Assert.Equal(8, (int)Assert.Single(faults).Value!);
    }

    [Fact]
    public void The_bound_that_acts_is_in_the_terminal_the_summary_the_trace_the_bag_and_the_report()
    {
        CommandResult result = CommandResult.Of(Hover(
            "result", "--set", "reference.moves=[{at: 0.2, duration: 1.5, offset: [0.5, 0, 0]}]",
            "-p", "envelope.fence.max:=[0.1, 9.0, 9.0]")).AssertRan();

        string[][] trace = [.. File.ReadLines(_temporary.PathOf("result/trace.csv")).Select(line => line.Split(','))];
        int fenced = trace.Count(row => row[Array.IndexOf(trace[0], "envelope_fence_active")] == "1");
        JsonNode seconds = JsonNode.Parse(Read("result/summary.json"))!["envelope"]!["seconds_by_bound"]!;
        Assert.InRange(fenced, 100, 360);
        Assert.Equal(fenced / 200.0, (double)seconds["fence"]!, 1e-6);
        Assert.Matches(@"Interventions of the envelope .*fence \d", result.Out);
        Assert.Matches(@"goal_outside_fence 1, at 0\.\d+ s: the reference is outside", result.Out);
        Assert.Contains("kept inside envelope.fence", Read("result/report.html"), StringComparison.Ordinal);
        Assert.Matches(
            @"/envelope_status +omav_msgs/msg/EnvelopeStatus +4\d\d",
            CommandResult.Of("replay", _temporary.PathOf("result/bag"), "--list").Out);
    }

    [Fact]
    public void A_flight_that_ends_stopped_says_since_when_and_why()
    {
        CommandResult result = CommandResult.Of(Hover(
            "result", "--set", "gust={at: 1, duration: 0.05, force: [0, 100, 0]}")).AssertRan();

        Assert.All([result.Out, Read("result/report.html")], text =>
        {
            Assert.Matches(@"It ended in the state stopped, entered at 1\.0\d s: .*allocation/resume", text);
            Assert.Contains("above envelope.collision_force", text, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void The_seed_alone_decides_the_bytes()
    {
        CommandResult.Of(Hover("first", "--seed", "7")).AssertRan();
        CommandResult.Of(Hover("again", "--seed", "7")).AssertRan();
        CommandResult.Of(Hover("other", "--seed", "8")).AssertRan();

        Assert.All(
            ["trace.csv", "summary.json", "report.html"],
            name => Assert.True(Read($"first/{name}") == Read($"again/{name}"), name));
        Assert.NotEqual(Read("first/trace.csv"), Read("other/trace.csv"));
    }

    [Fact]
    public void A_node_that_is_dead_at_the_end_still_has_its_parameters_reported()
    {
        CommandResult.Of(Hover("result", "--set", "faults=[{kind: kill, node: power_filter, at: 1}]")).AssertRan();

        Assert.Contains("It entered holding", Read("result/report.html"), StringComparison.Ordinal);
        Assert.Contains("k_lambda.x", Read("result/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_interrupted_flight_leaves_the_earlier_result_as_it_was()
    {
        CommandResult.Of(Hover("result")).AssertRan();
        string[] before = Snapshot();

        CommandResult result = CommandResult.Interrupted(Hover("result", "--seed", "2"));

        Assert.Equal(130, result.Status);
        Assert.Equal(before, Snapshot());
    }

    [Theory]
    [InlineData("--profile", "robsut", "Did you mean 'robust'?")]
    [InlineData("--params-file", "absent.yaml", "absent.yaml")]
    [InlineData("--set", "plant.mass=-1", "plant.mass")]
    [InlineData("--set", "plant.weight=5", "weight")]
    [InlineData("-p", "power_filter:k_lamda.x:=2", "Did you mean 'k_lambda.x'?")]
    [InlineData("-p", "power_fliter:k_lambda.x:=2", "Did you mean 'power_filter'?")]
    [InlineData("-p", "power_filter:k_lambda.x:=-2", "k_lambda.x")]
    [InlineData("-p", "k_lambda.x=2", "NAME:=VALUE")]
    public void Bad_input_names_its_cause_and_writes_nothing(string option, string value, string cause)
    {
        CommandResult result = CommandResult.Of(Hover("result", option, value));

        result.AssertBadInput(cause);
        Assert.DoesNotContain("ignored", result.Error, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(_temporary.Root));
    }

    [Fact]
    public void A_file_for_other_nodes_too_only_gets_a_warning()
    {
        string file = _temporary.Write("all.yaml", "camera: {ros__parameters: {fps: 30}}");

        CommandResult result = CommandResult.Of(Hover("result", "--params-file", file)).AssertRan();

        Assert.Contains("camera", result.Error, StringComparison.Ordinal);
    }

    private string[] Hover(string folder, params string[] options) =>
        ["sim", "hover", "--set", "duration=2", "--out", _temporary.PathOf(folder), .. options];

    private string Read(string name) => File.ReadAllText(_temporary.PathOf(name));

    private string[] Snapshot() =>
    [
        .. Directory.GetFileSystemEntries(_temporary.Root, "*", SearchOption.AllDirectories).Order()
            .Select(path => File.Exists(path) ? $"{path} {File.GetLastWriteTimeUtc(path).Ticks}" : path),
    ];
}
