using System.Text.Json.Nodes;
using Omav.Flights.Digest;
using Omav.Flights.Metrics;
using Omav.Flights.Output;
using Omav.Flights.Recording;
using Omav.Simulation.Physics;
using Omav.Simulation.Scenarios;

namespace Omav.Flights.Sim;

/// <summary>One recorded flight of a scenario, and the same flight without the filter to compare it with.</summary>
/// <remarks>The scenario already has the settings, what was given with <c>--set</c>, applied.</remarks>
internal sealed class SimRun(
    Scenario scenario, IReadOnlyList<string> settings, ParameterChoice parameters, long seed, Warnings warnings,
    CancellationToken interrupted)
{
    private readonly Flight _flight = new(scenario, parameters.Overrides(scenario.InitialParameters), seed);

    private string EngineName => Wording.Key(scenario.Engine);

    /// <summary>Warns of, or refuses, whatever was asked for that will have no effect.</summary>
    public void Check()
    {
        parameters.CheckAgainst(_flight.Crew.Layer, warnings.Add);
        scenario.Warnings.ToList().ForEach(warnings.Add);
        foreach (ParameterChange change in scenario.ParameterChanges.Where(
            change => parameters.Own().Any(given => given.Name == change.Setting.Name)))
        {
            warnings.Add($"{change.Setting.Location}: at {change.At} s the scenario sets {change.Setting.Name} to "
                + $"{change.Setting.Value}, so your value holds only until then");
        }
    }

    /// <summary>Flies, and writes the bag, the trace and the summary. Call it once.</summary>
    public FinishedRun Fly(OutputFolder folder, Action<double> progress)
    {
        using var output = new RunOutput(folder, _flight.Bus, Moments());
        var setup = RecordedSetup.Of(
            _flight.Crew.Nodes, parameters.Profile, parameters.Own(scenario.InitialParameters));
        using var recorder = new BagRecorder(output.BagPath, _flight.Bus, setup with { Engine = EngineName });
        _flight.Crew.Layer.Intervening += recorder.Note;

        Task<Baseline?> baseline = Task.Run(() => parameters.Profile == Profiles.Unfiltered ? null : FlyUnfiltered());
        FlightMetrics metrics = _flight.Fly([new PlantPeaks(_flight), .. output.Sinks], progress);
        recorder.Complete();
        if (Verdict.Of(metrics) is { IsFailure: true } verdict)
        {
            warnings.Add(verdict.Warning);
        }

        return output.Finish(Describe(metrics, baseline.GetAwaiter().GetResult()));
    }

    private Baseline FlyUnfiltered()
    {
        var digest = new FlightDigest(Moments());
        var flight = new Flight(scenario, parameters.Unfiltered(scenario.InitialParameters), seed);
        return new Baseline(digest, flight.Fly([digest], _ => interrupted.ThrowIfCancellationRequested()));
    }

    private RunDescription Describe(FlightMetrics metrics, Baseline? baseline)
    {
        string changes = string.Concat(settings.Select(setting => $", {setting}"));
        string vehicle = parameters.Vehicle is { } flown ? $", vehicle {flown.Source}" : "";
        string description = $"{scenario.Description} Simulated with seed {seed}{vehicle}{changes}.";
        return new(scenario.Name, parameters.Profile, description)
        {
            Summary = new JsonObject
            {
                ["scenario"] = scenario.Name,
                ["seed"] = seed,
                ["engine"] = EngineName,
                ["vehicle"] = parameters.Vehicle?.Source ?? "omav",
                ["verdict"] = Verdict.Of(metrics).Text,
                ["crashed"] = metrics.Crashed,
                ["crash_cause"] = metrics.Crash is { } crash ? Wording.Key(crash.Cause) : null,
                ["crash_time"] = metrics.Crash?.Time,
                ["runaway"] = metrics.Runaway,
                ["stranded"] = metrics.Stranded,
                ["metrics"] = JsonOf(metrics),
                ["unfiltered_metrics"] = baseline is null ? null : JsonOf(baseline.Metrics),
            },
            Verdict = Verdict.Of(metrics),
            UnfilteredVerdict = baseline is null ? null : Verdict.Of(baseline.Metrics),
            Figures = [.. FiguresOf(metrics, baseline?.Metrics)],
            Warnings = warnings.All,
            Disturbances = [.. Disturbances()],
            Unfiltered = baseline?.Digest,
            ActuatorDelay = scenario.Delay,
        };
    }

    private IEnumerable<double> Moments() => Disturbances().SelectMany(one => new[] { one.From, one.To });

    private IEnumerable<Disturbance> Disturbances()
    {
        if (scenario.Wind is { } wind)
        {
            yield return Lasting("wind", wind.At, wind.At + wind.Duration);
        }

        if (scenario.Hand is { } hand)
        {
            yield return Lasting("hand", hand.At, hand.At + hand.ReachTime + hand.Duration);
        }

        foreach (Payload payload in scenario.Payloads)
        {
            yield return new(payload.Mass > 0 ? "payload taken" : "payload dropped", payload.At, payload.At);
        }

        if (scenario.Gust.Blows)
        {
            yield return new Disturbance("gust", scenario.Gust.At, scenario.Gust.End);
        }

        if (scenario.Surface?.Cart.LeaveAt is { } pulled && double.IsFinite(pulled))
        {
            yield return new Disturbance("cart pulled away", pulled, pulled);
        }

        foreach (Fault fault in scenario.Faults)
        {
            yield return Lasting($"{Wording.Key(fault.Kind)} {fault.Node}".TrimEnd(), fault.At, fault.End);
        }
    }

    /// <summary>Of what outlasts the flight only the start is marked: shading it would hide all else.</summary>
    private Disturbance Lasting(string name, double from, double to) =>
        to > scenario.Duration ? new($"{name} begins", from, from) : new(name, from, to);

    /// <summary>The first few are the headline, which is for what happened and not for the calm before it.</summary>
    private static IEnumerable<RunFigure> FiguresOf(FlightMetrics metrics, FlightMetrics? unfiltered) =>
        from shown in metrics.Figures
        let figure = Figure.Named(shown.Key)
        orderby figure.InCalm
        select new RunFigure(figure.Label, figure.Unit, shown.Value, unfiltered is null ? null : figure.Of(unfiltered));

    private static JsonObject JsonOf(FlightMetrics metrics) =>
        new(metrics.Figures.Select(figure => KeyValuePair.Create(figure.Key, SummaryJson.Number(figure.Value))));

    /// <summary>The same flight without the filter.</summary>
    private sealed record Baseline(FlightDigest Digest, FlightMetrics Metrics);
}
