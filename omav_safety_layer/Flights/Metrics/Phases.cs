using Omav.Simulation.Scenarios;

namespace Omav.Flights.Metrics;

/// <summary>From one time up to, but without, another: s.</summary>
internal readonly record struct Interval(double From, double To)
{
    public static Interval Never => new(double.PositiveInfinity, double.PositiveInfinity);

    public bool Contains(double time) => time >= From && time < To;
}

/// <summary>The parts of a scenario over which a flight is measured. A part that it lacks contains no time.</summary>
internal sealed class Phases
{
    // In seconds: how long the start may take to die away, and how long a push and the end are watched.
    private const double StartUp = 5;
    private const double PushWatch = 3;
    private const double EndWatch = 2;

    public Phases(Scenario scenario)
    {
        const double Ever = double.PositiveInfinity;
        double gust = scenario.Gust.Blows ? scenario.Gust.At : Ever;
        double push = scenario.Pushes.FirstOrDefault(each => each.LoadBody != default)?.At ?? Ever;
        double pull = scenario.Surface?.Cart.LeaveAt ?? Ever;
        double pushEnd = Math.Min(Math.Min(EndOfPushing(scenario.Pushes), pull), scenario.Duration);
        double handled = scenario.Payloads.Select(each => each.At).Append(scenario.Hand?.At ?? Ever).Min();

        Calm = new Interval(StartUp, Math.Min(Math.Min(gust, push), handled));
        AfterGust = scenario.Gust.Blows ? new Interval(scenario.Gust.End, Ever) : Interval.Never;
        Push = scenario.Surface is null ? Interval.Never : new Interval(push, pushEnd);
        EndOfPush = Push with { From = Math.Max(Push.From, Push.To - PushWatch) };
        AfterPull = push <= pull ? new Interval(pull, Ever) : Interval.Never;
        End = new Interval(scenario.Duration - EndWatch, Ever);
    }

    /// <summary>From 5 s until the first gust, push, hand, payload or <see cref="NoteContact">contact</see>.</summary>
    public Interval Calm { get; private set; }

    public Interval AfterGust { get; }

    /// <summary>From the first push until the last one ends, the cart leaves or the flight is over.</summary>
    public Interval Push { get; }

    /// <summary>The last 3 s of <see cref="Push"/>.</summary>
    public Interval EndOfPush { get; }

    /// <summary>From when a cart that was pushed on leaves.</summary>
    public Interval AfterPull { get; }

    /// <summary>The flight's last 2 s.</summary>
    public Interval End { get; }

    /// <summary>No scenario can say when the vehicle will strike something, so tell each force: s and N.</summary>
    public void NoteContact(double time, double force) =>
        Calm = force == 0 ? Calm : Calm with { To = Math.Min(Calm.To, time) };

    private static double EndOfPushing(IReadOnlyList<Push> pushes) =>
        pushes.Reverse().TakeWhile(push => push.LoadBody == default).LastOrDefault()?.At ?? double.PositiveInfinity;
}
