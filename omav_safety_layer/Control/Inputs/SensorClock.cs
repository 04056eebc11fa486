namespace Omav.Control;

/// <summary>Holds the stamps of the force sensor or the IMU against their arrival.</summary>
/// <param name="log">Gets the faults.</param>
/// <param name="kind">How their kinds begin.</param>
/// <param name="topic">What to call the sensor.</param>
internal sealed class SensorClock(IFlightLog log, string kind, string topic)
{
    /// <summary>An older sample would make a loop that uses it swing, s.</summary>
    private const double LargestAge = 0.25;

    private readonly IFault _stale = log.Declare($"{kind}_stale", $"dropped {topic} that arrives late; check its link");
    private readonly Episode _behind = new(
        log.Declare($"{kind}_clock", $"the stamps of {topic} are old or off pace; check its clock and its link"),
        patience: 1);

    private readonly ArrivalWatch _arrivals = new();
    private long _last;

    /// <summary>Takes a sample's stamp and its time of arrival, in ns.</summary>
    /// <returns>False if the sample is known to be too old to use.</returns>
    public bool Admit(long stamp, long now)
    {
        if (stamp == 0 || stamp == _last)
        {
            return true;
        }

        if (stamp < _last)
        {
            _arrivals.Restart();
        }

        _last = stamp;
        _arrivals.Note(stamp, now);
        bool old = _arrivals.Offset is > LargestAge and < ArrivalWatch.AnotherClock;
        _behind.Update(old || _arrivals.RateIsWrong, _arrivals.Elapsed);
        bool stale = _arrivals.SharesClock && _arrivals.Age > LargestAge;
        if (stale)
        {
            _stale.Count();
        }

        return !stale;
    }
}
