namespace Omav.Flights.Metrics;

/// <summary>How a flight went by the plant's truth, in a sentence: the worst thing that happened.</summary>
internal sealed record Verdict(string Text, bool IsFailure)
{
    public string Warning =>
        $"the vehicle {(Text.StartsWith("stranded", StringComparison.Ordinal) ? "was " : "")}{Text}";

    public static Verdict Of(FlightMetrics flight) => flight switch
    {
        { Crash: { } crash } => new($"crashed at {Wording.Moment(crash.Time)}: {Crash.Describe(crash.Cause)}", true),
        { Runaway: true } => new("ran away: far off its reference, or far after the cart", true),
        { CommandsOutOfRange: > 0 } => new("commanded an actuator out of its range", true),
        { NeverArmed: true } => new("was never armed", true),
        { Stranded: true } when flight.States.Split(' ').Contains("stopped") =>
            new($"stranded: it stopped after {CauseOfStop(flight)}, and ended far from its reference", true),
        { Stranded: true } when flight.States.Split(' ').Contains("landing") =>
            new("stranded: it was told to land, and ended far from the scenario's reference", true),
        { Stranded: true } => new("stranded: it ended far from its pose or force reference", true),
        _ => new("did not crash, run away or end stranded", false),
    };

    private static string CauseOfStop(FlightMetrics flight) =>
        flight.FaultsRaised.Contains("collision_stop", StringComparison.Ordinal) ? "a collision" : "a blind flight";
}
