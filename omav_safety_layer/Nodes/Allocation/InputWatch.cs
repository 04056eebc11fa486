using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>Knows whether odometry is arriving, and whether the nodes upstream are answering it.</summary>
internal sealed class InputWatch(ParameterSet set)
{
    private readonly Parameter<double> _odometryTimeout = set.Double(
        "odometry_timeout", 0.1, "s", 0.005, 10, "Time without usable odometry after which the failsafe acts.");

    private readonly Parameter<double> _upstreamTimeout = set.Double(
        "upstream_timeout", 0.08, "s", 0.002, 10, "Time without jerk_cmd after which allocation holds the vehicle.");

    private long? _odometryArrival;
    private long _odometryStamp;
    private long? _firstUnanswered;

    /// <summary>
    /// Judged by the odometry's stamps, not by a clock: a gap in the odometry silences the nodes upstream too, and is
    /// no fault of theirs.
    /// </summary>
    public bool UpstreamOverdue =>
        _firstUnanswered is { } stamp && Nanoseconds.ToSeconds(_odometryStamp - stamp) >= _upstreamTimeout.Value;

    public bool UpstreamEverAnswered { get; private set; }

    public bool OdometryLost(long now) =>
        _odometryArrival is not { } arrival || Nanoseconds.ToSeconds(now - arrival) > _odometryTimeout.Value;

    /// <summary>The present on the odometry's clock, ns.</summary>
    public long StampAt(long now) => _odometryStamp + now - (_odometryArrival ?? 0);

    /// <summary>After a bag loops, what arrived in the future counts as arriving now.</summary>
    public void FollowClock(long now) => _odometryArrival = _odometryArrival > now ? now : _odometryArrival;

    public void OnOdometry(long stamp, long now)
    {
        _firstUnanswered = _firstUnanswered <= stamp ? _firstUnanswered : stamp;
        (_odometryStamp, _odometryArrival) = (stamp, now);
    }

    /// <returns>Whether the answer belongs to a recent sample, or to one that is still on its way here.</returns>
    public bool OnAnswer(long stamp)
    {
        bool timely = Nanoseconds.ToSeconds(_odometryStamp - stamp) < _upstreamTimeout.Value
            && stamp - _odometryStamp < PassClock.RestartThreshold;
        if (timely)
        {
            _firstUnanswered = stamp >= _odometryStamp ? null : stamp;
            UpstreamEverAnswered = true;
        }

        return timely;
    }
}
