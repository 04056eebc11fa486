using Omav.Cli.Flights;

namespace Omav.Cli.Campaign;

internal sealed record Outcome(Trial Trial, FlightMetrics Metrics);

/// <summary>How the flights of one series went, in the order in which they were planned.</summary>
/// <param name="Name">Heads its column.</param>
/// <param name="Outcomes">One a flight.</param>
/// <param name="First">The curves of its first flight.</param>
internal sealed record SeriesResult(string Name, IReadOnlyList<Outcome> Outcomes, Timeline First)
{
    public IEnumerable<Outcome> With(Failure failure) => Outcomes.Where(outcome => failure.Of(outcome.Metrics));

    /// <summary>In how many flights it could have happened.</summary>
    public int Chances(Failure failure) => Outcomes.Count(outcome => failure.CanHappenIn(outcome.Metrics));

    /// <summary>The figure of each flight that has it, in rising order.</summary>
    public double[] Values(Figure figure) =>
        [.. Outcomes.Select(outcome => figure.Of(outcome.Metrics)).Where(value => !double.IsNaN(value)).Order()];

    /// <summary>By nearest rank, which is always some flight's value and so copes with infinite times.</summary>
    public double Quantile(Figure figure, double share) => Values(figure) is { Length: > 0 } values
        ? values[(int)Math.Ceiling(share * values.Length) - 1]
        : double.NaN;

    /// <summary>The flight in which the figure is largest, if any has it.</summary>
    public Outcome? Worst(Figure figure) => Outcomes
        .Where(outcome => !double.IsNaN(figure.Of(outcome.Metrics)))
        .MaxBy(outcome => figure.Of(outcome.Metrics));
}
