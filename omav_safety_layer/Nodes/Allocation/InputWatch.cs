using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>Knows whether odometry is arriving, and whether the nodes upstream are answering it.</summary>
internal sealed class InputWatch(ParameterSet set)
{
    private readonly Parameter<double> odometryTimeout = set.Double(
        "odometry_timeout", 0.1, "s", 0.005, 10, "Time without usable odometry after which the failsafe acts.");

    private readonly Parameter<double> upstreamTimeout = set.Double(
        "upstream_timeout", 0.08, "s", 0.002, 10, "Time without jerk_cmd after which allocation holds the vehicle.");

    private long? odometryArrival;
    private long odometryStamp;
    private long? firstUnanswered;

    /// <summary>
    /// Judged by the odometry's stamps, not by a clock: a gap in the odometry silences the nodes upstream too, and is
    /// no fault of theirs.
    /// </summary>
    public bool UpstreamOverdue =>
        firstUnanswered is { } stamp && Nanoseconds.ToSeconds(odometryStamp - stamp) >= upstreamTimeout.Value;

    public bool UpstreamEverAnswered { get; private set; }

    public bool OdometryLost(long now) =>
        odometryArrival is not { } arrival || Nanoseconds.ToSeconds(now - arrival) > odometryTimeout.Value;

    /// <summary>The present on the odometry's clock, ns.</summary>
    public long StampAt(long now) => odometryStamp + now - (odometryArrival ?? 0);

    /// <summary>After a bag loops, what arrived in the future counts as arriving now.</summary>
    public void FollowClock(long now) => odometryArrival = odometryArrival > now ? now : odometryArrival;

    public void OnOdometry(long stamp, long now)
    {
        firstUnanswered = firstUnanswered <= stamp ? firstUnanswered : stamp;
        (odometryStamp, odometryArrival) = (stamp, now);
    }

    /// <returns>Whether the answer belongs to a recent sample, or to one that is still on its way here.</returns>
    public bool OnAnswer(long stamp)
    {
        bool timely = Nanoseconds.ToSeconds(odometryStamp - stamp) < upstreamTimeout.Value
            && stamp - odometryStamp < PassClock.RestartThreshold;
        if (timely)
        {
            firstUnanswered = stamp >= odometryStamp ? null : stamp;
            UpstreamEverAnswered = true;
        }

        return timely;
    }
}
