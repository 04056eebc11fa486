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

/// <summary>Something that a campaign counts the flights of.</summary>
internal sealed record Failure(string Key, string Label, Func<FlightMetrics, bool> Of)
{
    public static IReadOnlyList<Failure> All { get; } =
    [
        new("runaway", "Ran away", flight => flight.Runaway),
        new("stranded", "Stranded", flight => flight.Stranded),
        new("out_of_range", "Command out of range", flight => flight.CommandsOutOfRange > 0),
        new("false_contact_loss", "False loss of contact", flight => flight.FalseContactLosses > 0),
        new("not_back", "Not within 5 cm, 10 s after the gust", flight => flight.SettlingTime > 10),
        new("not_stopped", "Not stopped, 2 s after the pull", flight => flight.StopTime > 2),
    ];
}
