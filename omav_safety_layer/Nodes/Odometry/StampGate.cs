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

    private (long Stamp, long Arrival)? last;
    private long? doubtful;

    public StampVerdict Judge(long stamp, long now)
    {
        if (last is not var (lastStamp, lastArrival))
        {
            last = (stamp, now);
            return StampVerdict.Next;
        }

        bool back = stamp < lastStamp - PassClock.RestartThreshold;
        bool ahead = stamp - lastStamp > Math.Max(0, now - lastArrival) + LargestLead;
        bool confirmed = stamp - doubtful is > 0 and < PassClock.RestartThreshold
            || now < lastArrival - PassClock.RestartThreshold;
        doubtful = null;
        if ((back || ahead) && !confirmed)
        {
            doubtful = stamp;
            return StampVerdict.Skip;
        }

        if (!back && stamp <= lastStamp)
        {
            return StampVerdict.Skip;
        }

        last = (stamp, now);
        return back ? StampVerdict.Restart : StampVerdict.Next;
    }
}
