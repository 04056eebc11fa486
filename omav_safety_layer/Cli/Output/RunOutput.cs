using System.Text.Json.Nodes;
using Omav.Cli.Reports;
using Omav.Cli.Reports.Digest;
using Omav.Ros;

namespace Omav.Cli.Output;

/// <summary>Follows a simulation or a replay, and writes its trace, its summary and its report.</summary>
internal sealed class RunOutput : IDisposable
{
    private readonly OutputFolder _folder;
    private readonly string _summaryPath;
    private readonly string _reportPath;
    private readonly TraceCsv _trace;
    private readonly FlightDigest _flight = new();
    private readonly InputMonitor _inputs;
    private readonly FaultLog _faults;

    /// <param name="folder">Where the files go.</param>
    /// <param name="bus">The nodes run on it, in the root namespace.</param>
    public RunOutput(OutputFolder folder, Bus bus)
    {
        _folder = folder;
        BagPath = folder.PathOf("bag");
        _summaryPath = folder.PathOf("summary.json");
        _reportPath = folder.PathOf("report.html");
        _trace = new TraceCsv(folder.PathOf("trace.csv"));
        _inputs = new InputMonitor(bus);
        _faults = new FaultLog(bus);
    }

    /// <summary>The folder that the caller records its bag to.</summary>
    public string BagPath { get; }

    /// <summary>What the run's <see cref="TraceRecorder"/> must feed.</summary>
    public ITraceSink[] Sinks => [_trace, _flight, _faults];

    /// <summary>Writes the rest, moves it all into place and prints the summary. Close the bag first.</summary>
    public void Finish(RunDescription description, Terminal terminal)
    {
        _trace.Dispose();
        var run = new FinishedRun(description, _flight, _inputs, _faults);
        SummaryJson.Write(_summaryPath, SummaryOf(run));
        FlightReport.Of(run).Save(_reportPath);
        terminal.Interrupted.ThrowIfCancellationRequested();
        _folder.Commit();
        TerminalSummary.Print(run, _folder.Location, terminal);
    }

    public void Dispose() => _trace.Dispose();

    private static JsonObject SummaryOf(FinishedRun run)
    {
        (FlightDigest flight, JsonObject json) = (run.Flight, run.Description.Summary);
        json["profile"] = run.Description.Profile;
        json["duration"] = flight.Duration;
        json["ticks"] = flight.Ticks;
        json["messages_read"] = SummaryJson.Counts(run.Description.MessagesRead ?? run.Inputs.Counts());
        json["faults"] = SummaryJson.Counts(run.Faults.ToDictionary(kind => kind.Name, kind => kind.Count));
        json["interventions"] = flight.Interventions.Count;
        json["seconds_in_state"] = new JsonObject(flight.States.Periods.Select(state =>
            KeyValuePair.Create(state.Key, SummaryJson.Number(Math.Round(state.Value.Total, 6)))));
        json["inputs"] = InputsOf(run.Inputs);
        if (run.Description.Recorded is { Count: > 0 } recorded)
        {
            json["recorded_commands"] = new JsonObject
            {
                ["count"] = recorded.Count,
                ["compared"] = recorded.Compared,
                ["identical"] = recorded.Identical,
            };
        }

        json["warnings"] = new JsonArray([.. run.Description.Warnings.Select(text => JsonValue.Create(text))]);
        return json;
    }

    private static JsonObject InputsOf(InputMonitor inputs) => new()
    {
        ["odometry_rate"] = SummaryJson.Number(inputs.Odometry.Rate),
        ["odometry_longest_gap"] = SummaryJson.Number(inputs.Odometry.Intervals.Largest),
        ["odometry_delay"] = SummaryJson.Number(inputs.Odometry.Delays.Median),
        ["position_noise"] = SummaryJson.Number(inputs.Position.Sigma),
        ["velocity_noise"] = SummaryJson.Number(inputs.Velocity.Sigma),
        ["wrench_rate"] = SummaryJson.Number(inputs.Wrench.Rate),
        ["force_noise"] = SummaryJson.Number(inputs.Force.Sigma),
    };
}
