using System.Text.Json.Nodes;
using Omav.Flights.Metrics;
using Omav.Flights.Output;

namespace Omav.Flights.Campaign;

/// <summary>A campaign's results for programs to read.</summary>
internal static class CampaignFiles
{
    /// <summary>Scripts cut flights.csv by number, so these keep their places, and all others follow.</summary>
    private static readonly string[] FirstColumns =
    [
        "series", "flight", "scenario", "runaway", "stranded", "out_of_range", "false_contact_loss", "not_back",
        "not_stopped", "peak_axis_power", "peak_total_power", "peak_delivered_power", "peak_return_speed",
        "settling_time", "force_error_rms", "exponent_mean", "exponent_rise_time", "travel_after_pull",
        "peak_speed_after_pull", "stop_time", "tracking_error_rms", "jerk_rms", "tilt_rate_rms", "peak_position_error",
        "peak_attitude_error", "final_error", "peak_tilt_rate", "false_contact_losses", "commands_out_of_range",
        "command",
    ];

    /// <summary>One row a flight. A figure that does not apply is empty, and a time that never came is inf.</summary>
    public static void WriteFlights(string path, IEnumerable<SeriesResult> results)
    {
        Column[] columns = [.. Columns().OrderBy(column => (uint)Array.IndexOf(FirstColumns, column.Name))];
        IEnumerable<string> rows =
            from series in results
            from outcome in series.Outcomes
            let row = new Row(series.Name, outcome.Flight, outcome.Trial, outcome.Metrics)
            select string.Join(',', columns.Select(column => column.Of(row)));
        File.WriteAllLines(path, rows.Prepend(string.Join(',', columns.Select(column => column.Name))));
    }

    /// <summary>Two lines for each flight that failed: a comment that says how, and its command.</summary>
    public static void WriteFailures(string path, IEnumerable<SeriesResult> results) => File.WriteAllLines(
        path,
        from series in results
        from outcome in series.Failed
        let story = string.Concat($"{series.Name}, {outcome.Story}".Select(c => char.IsControl(c) ? '?' : c))
        select $"# {story}\n{outcome.Trial.Command}");

    public static void WriteSummary(string path, CampaignResult result, IEnumerable<string> warnings)
    {
        IReadOnlyList<SeriesResult> results = result.Series;
        Figure[] searched = result.Request.Search is { } search ? [search.Figure] : [];
        Figure[] figures = [.. SeriesResult.Headline(results).Union(searched)];
        JsonObject series = ObjectOf(results.Select(each => (each.Name, Describe(each, figures))));
        IEnumerable<string> engines = results
            .SelectMany(each => each.Series.Trials.Take(result.Request.Scenarios.Count))
            .Select(trial => Wording.Key(trial.ReadScenario().Engine)).Distinct();
        SummaryJson.Write(path, new JsonObject
        {
            ["seed"] = result.Request.Seed,
            ["engine"] = string.Join(", ", engines),
            ["series"] = series,
            ["warnings"] = SummaryJson.Texts(warnings),
        });
    }

    private static IEnumerable<Column> Columns() =>
    [
        new("series", row => Text(row.Series)),
        new("flight", row => $"{row.Flight}"),
        new("scenario", row => Text(row.Trial.Scenario)),
        new("command", row => Text(row.Trial.Command)),
        .. Failure.All.Select(failure => new Column(failure.Key, row => failure.Of(row.Metrics) ? "1" : "0")),
        .. Figure.All.Select(figure => new Column(figure.Key, row => Number(figure.Of(row.Metrics)))),
        new("crash_cause", row => row.Metrics.Crash is { } crash ? Wording.Key(crash.Cause) : ""),
        new("crash_time", row => Number(row.Metrics.Crash?.Time ?? double.NaN)),
        new("faults_raised", row => row.Metrics.FaultsRaised),
        new("states", row => row.Metrics.States),
        new("kind", row => Text(row.Trial.Kind)),
        new("fault", row => row.Metrics.FaultsInjected),
    ];

    private static JsonObject Describe(SeriesResult series, IEnumerable<Figure> figures) => new()
    {
        ["flights"] = series.Results.Count,
        ["failed"] = series.Failed.Count(),
        ["failures"] = SummaryJson.Counts(
            Failure.All.Select(failure => KeyValuePair.Create(failure.Key, series.With(failure).LongCount()))),
        ["figures"] = ObjectOf(figures.Select(figure => (figure.Key, Describe(series, figure)))),
    };

    private static JsonObject Describe(SeriesResult series, Figure figure) => new()
    {
        ["median"] = SummaryJson.Number(series.Quantile(figure, 0.5)),
        ["p95"] = SummaryJson.Number(series.Quantile(figure, 0.95)),
        ["worst"] = SummaryJson.Number(series.Quantile(figure, 1)),
        ["worst_command"] = series.Worst(figure)?.Trial.Command,
    };

    private static JsonObject ObjectOf(IEnumerable<(string Key, JsonObject Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Key, (JsonNode?)member.Value)));

    private static string Number(double value) => double.IsFinite(value) ? $"{value}" : value > 0 ? "inf" : "";

    // A spreadsheet would run a name that starts like a formula.
    private static string Text(string text) =>
        $"\"{(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" : "")}{text.Replace("\"", "\"\"")}\"";

    private sealed record Row(string Series, int Flight, Trial Trial, FlightMetrics Metrics);

    private sealed record Column(string Name, Func<Row, string> Of);
}
