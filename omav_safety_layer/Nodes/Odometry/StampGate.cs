using Omav.Ros;

namespace Omav.Nodes;

internal enum StampVerdict
{
    Next,
    Skip,
    Restart,
}

/// <summary>Tells a clock that has jumped from one bad stamp: after a real jump the next stamp follows on.</summary>
internal sealed class StampGate
{
    /// <summary>A stamp may run this far ahead of its arrival, in ns, before it is in doubt.</summary>
    private const long LargestLead = 100 * Nanoseconds.PerMillisecond;

    private (long Stamp, long Arrival)? _last;
    private long? _doubtful;

    public StampVerdict Judge(long stamp, long now)
    {
        if (_last is not var (lastStamp, lastArrival))
        {
            _last = (stamp, now);
            return StampVerdict.Next;
        }

        bool back = stamp < lastStamp - PassClock.RestartThreshold;
        bool ahead = stamp - lastStamp > Math.Max(0, now - lastArrival) + LargestLead;
        bool confirmed = stamp - _doubtful is > 0 and < PassClock.RestartThreshold
            || now < lastArrival - PassClock.RestartThreshold;
        _doubtful = null;
        if ((back || ahead) && !confirmed)
        {
            _doubtful = stamp;
            return StampVerdict.Skip;
        }

        if (!back && stamp <= lastStamp)
        {
            return StampVerdict.Skip;
        }

        _last = (stamp, now);
        return back ? StampVerdict.Restart : StampVerdict.Next;
    }
}
