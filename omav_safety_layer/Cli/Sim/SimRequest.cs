using System.Text.Json;
using System.Text.Json.Nodes;
using Omav.Cli.Flights;
using Omav.Cli.Output;
using Omav.Cli.Reports.Digest;
using Omav.Simulation.Scenarios;

namespace Omav.Cli.Sim;

/// <summary>The same flight without the filter.</summary>
internal sealed record Baseline(FlightDigest Digest, FlightMetrics Metrics);

/// <summary>The flight that the user asked for.</summary>
/// <param name="Scenario">With the settings applied.</param>
/// <param name="Settings">What was given with <c>--set</c>.</param>
/// <param name="Parameters">The nodes' parameters.</param>
/// <param name="Seed">Of the sensors' noise.</param>
internal sealed record SimRequest(
    Scenario Scenario, IReadOnlyList<string> Settings, ParameterChoice Parameters, long Seed)
{
    public RunDescription Describe(FlightMetrics metrics, Baseline? baseline)
    {
        string settings = string.Concat(Settings.Select(setting => $", {setting}"));
        return new(Scenario.Name, Parameters.Profile, $"{Scenario.Description} Simulated with seed {Seed}{settings}.")
        {
            Summary = new JsonObject
            {
                ["scenario"] = Scenario.Name,
                ["seed"] = Seed,
                ["runaway"] = metrics.Runaway,
                ["stranded"] = metrics.Stranded,
                ["metrics"] = JsonOf(metrics),
                ["unfiltered_metrics"] = baseline is null ? null : JsonOf(baseline.Metrics),
            },
            Figures =
            [
                .. metrics.Figures.Select(figure => new RunFigure(
                    figure.Label,
                    figure.Unit,
                    figure.Value,
                    baseline is null ? null : Figure.Named(figure.Key).Of(baseline.Metrics))),
            ],
            Warnings = metrics.Runaway ? ["the vehicle ran away: far off its reference, or far after the cart"]
                : metrics.Stranded ? ["the vehicle was stranded: it ended far from its pose or force reference"]
                : [],
            Disturbances = [.. Disturbances()],
            Unfiltered = baseline?.Digest,
            ActuatorDelay = Scenario.Delay,
        };
    }

    private IEnumerable<Disturbance> Disturbances()
    {
        if (Scenario.Gust.Blows)
        {
            yield return new Disturbance("gust", Scenario.Gust.At, Scenario.Gust.End);
        }

        if (Scenario.Surface?.Cart.LeaveAt is { } pulled && double.IsFinite(pulled))
        {
            yield return new Disturbance("cart pulled away", pulled, pulled);
        }

        foreach (Fault fault in Scenario.Faults)
        {
            string name = $"{JsonNamingPolicy.SnakeCaseLower.ConvertName($"{fault.Kind}")} {fault.Node}".TrimEnd();

            // Shading all that follows a lasting fault would hide the others.
            yield return new Disturbance(name, fault.At, double.IsFinite(fault.End) ? fault.End : fault.At);
        }
    }

    private static JsonObject JsonOf(FlightMetrics metrics) =>
        new(metrics.Figures.Select(figure => KeyValuePair.Create(figure.Key, SummaryJson.Number(figure.Value))));
}
