using Omav.Ros;

namespace Omav.Nodes;

/// <summary>Turns the stamps of successive passes into time steps that filters can use.</summary>
internal sealed class PassClock
{
    /// <summary>A stamp further back than this, in ns, is a new run of time, such as a bag that looped.</summary>
    public const long RestartThreshold = 500 * Nanoseconds.PerMillisecond;

    private const double FirstStep = 0.005;
    private const double LongestStep = 0.1;

    private long? last;
    private double? period;

    /// <summary>s. After a gap it is one usual period, since a step as long as the gap would be a jump.</summary>
    public double Step { get; private set; }

    /// <summary>Whether <see cref="Step"/> is all the time that has passed.</summary>
    public bool Unbroken { get; private set; }

    /// <summary>Whether time has just started again, so that all state is out of date.</summary>
    public bool Restarted { get; private set; }

    /// <returns>False for a stamp that repeats or steps back a little; skip that pass.</returns>
    public bool TryAdvance(long stamp)
    {
        Restarted = stamp < last - RestartThreshold;
        if (last is not { } previous || Restarted)
        {
            (last, period, Step, Unbroken) = (stamp, null, FirstStep, false);
            return true;
        }

        if (stamp <= previous)
        {
            return false;
        }

        double elapsed = Nanoseconds.ToSeconds(stamp - previous);
        double usual = period ?? Math.Min(elapsed, LongestStep);
        Unbroken = elapsed <= Math.Min(3.5 * usual, LongestStep);
        Step = Unbroken ? elapsed : usual;

        // Gaps count a little, so that it follows a rate that has dropped for good.
        period = Math.Min(usual + 0.1 * (Math.Min(elapsed, 3.5 * usual) - usual), LongestStep);
        last = stamp;
        return true;
    }
}
