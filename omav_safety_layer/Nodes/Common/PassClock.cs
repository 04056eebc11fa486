using Omav.Ros;

namespace Omav.Nodes;

/// <summary>Turns the stamps of successive passes into time steps that filters can use.</summary>
internal sealed class PassClock
{
    /// <summary>A stamp further back than this, in ns, is a new run of time, such as a bag that looped.</summary>
    public const long RestartThreshold = 500 * Nanoseconds.PerMillisecond;

    private const double FirstStep = 0.005;
    private const double LongestStep = 0.1;

    /// <summary>Up to this, in s, an interval is jitter and no gap: stamps set on arrival come in bunches.</summary>
    private const double LongestJitter = 0.04;

    private long? _last;
    private double? _period;

    /// <summary>s. After a gap it is one usual period, since a step as long as the gap would be a jump.</summary>
    public double Step { get; private set; }

    /// <summary>Whether <see cref="Step"/> is all the time that has passed.</summary>
    public bool Unbroken { get; private set; }

    /// <summary>Whether time has just started again, so that all state is out of date.</summary>
    public bool Restarted { get; private set; }

    /// <summary>Accepts any stamp next.</summary>
    public void Forget() => _last = null;

    /// <returns>False for a stamp that repeats or steps back a little; skip that pass.</returns>
    public bool TryAdvance(long stamp)
    {
        Restarted = stamp < _last - RestartThreshold;
        if (_last is not { } previous || Restarted)
        {
            (_last, _period, Step, Unbroken) = (stamp, null, FirstStep, false);
            return true;
        }

        if (stamp <= previous)
        {
            return false;
        }

        double elapsed = Nanoseconds.ToSeconds(stamp - previous);
        double usual = _period ?? Math.Min(elapsed, LongestStep);
        Unbroken = elapsed <= Math.Clamp(3.5 * usual, LongestJitter, LongestStep);
        Step = Unbroken ? elapsed : usual;
        _period = usual + 0.05 * (Math.Min(elapsed, LongestStep) - usual);
        _last = stamp;
        return true;
    }
}
