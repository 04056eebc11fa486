namespace Omav.Control;

/// <summary>
/// Holds the odometry's stamps against their arrival: how old the samples are, whether they come in bunches, and
/// whether both clocks run alike. Durations are in s, and times in ns.
/// </summary>
internal sealed class ArrivalWatch
{
    /// <summary>Stamps that are further behind than this are on another clock, or are too old to fly on.</summary>
    public const double LongestDelay = 0.15;

    /// <summary>Stamps that are further behind than this are plainly on another clock, which does no harm.</summary>
    public const double AnotherClock = 60;

    /// <summary>Each window's earliest arrival is free of jitter and bunching.</summary>
    private const double Window = 0.5;

    /// <summary>Clocks whose rates differ by less than this share are only drifting.</summary>
    private const double Drift = 0.02;

    /// <summary>By more than this, for three windows, one of them is wrong.</summary>
    private const double WrongRate = 0.05;

    /// <summary>Samples that arrive within this of each other are one bunch.</summary>
    private const double Together = 0.001;

    private const double LongestHold = 0.12;

    /// <summary>The clock has stopped if it stays put while the stamps go on for this long.</summary>
    private const double Standstill = 0.3;

    private Steps _stamps;
    private long _arrival;
    private long _stampWhenClockMoved;
    private long _windowStart;
    private double _offset;
    private double _leastOffset;
    private double _leastInWindow;
    private double? _leastInLastWindow;
    private double? _sharedDelay;
    private int _wrongWindows;
    private int _bunch;
    private int _lastBunch;

    /// <summary>Between the last two samples, as they were measured.</summary>
    public double Elapsed { get; private set; }

    /// <summary>By how much the stamps have just leapt ahead of the clock, ns.</summary>
    public long Leap { get; private set; }

    /// <summary>The least by which the stamps trail the clock: a delay, or the difference of two clocks.</summary>
    public double Offset => _leastOffset;

    /// <summary>Of the freshest samples, as far as the stamps show it.</summary>
    public double Delay => _sharedDelay ?? (_leastOffset is >= 0 and <= LongestDelay ? _leastOffset : 0);

    /// <summary>Of the last sample, likewise.</summary>
    public double Age => Delay + _offset - _leastOffset;

    /// <summary>Whether both clocks have been seen to be one, so that an old stamp means an old sample.</summary>
    public bool SharesClock => _sharedDelay is not null;

    /// <summary>How much longer than a period it is from one bunch to the next.</summary>
    public double Wait => WaitFor(Math.Max(_bunch, _lastBunch), _stamps.Period);

    /// <summary>Whether the last sample came with the one before, so that no command has acted between them.</summary>
    public bool InBunch => _bunch > 1 && !ClockHasStopped;

    public bool RateIsWrong => Math.Abs(_wrongWindows) >= 3;

    public bool ClockHasStopped { get; private set; }

    /// <summary><see cref="Wait"/>, for bunches of a size and samples a period apart.</summary>
    public static double WaitFor(double bunch, double period) => Math.Min((bunch - 1) * period, LongestHold);

    /// <summary>
    /// The longest silence that is no loss. Bunches may be as far apart as the timeout, and half of it is then spare.
    /// </summary>
    public static double LongestSilence(double timeout, double wait) => Math.Max(timeout, wait + timeout / 2);

    /// <summary>The stamps have gone back, so nothing is known of their clock.</summary>
    public void Restart() => (_stamps.Last, _sharedDelay, _leastInLastWindow, _wrongWindows) = (null, null, null, 0);

    /// <summary>Takes a sample whose stamp is later than the last.</summary>
    public void Note(long stamp, long now)
    {
        bool isFirst = _stamps.Last is null;
        double waited = TimeBase.Seconds(now - _arrival);
        double offset = TimeBase.Seconds(now - stamp);
        _stamps.TryAdvance(stamp);
        bool leapt = !isFirst && waited > 0 && offset < _leastOffset - LongestDelay && !_stamps.Unbroken;
        Leap = leapt ? (long)(1e9 * (_leastOffset - offset)) : 0;
        Elapsed = isFirst || leapt ? Math.Max(waited, _stamps.Period) : _stamps.Elapsed;
        if (isFirst || leapt || waited < 0)
        {
            (_leastOffset, _leastInWindow, _windowStart) = (offset, offset, now);
            (_sharedDelay, _leastInLastWindow) = (null, null);
        }

        // On one clock no sample comes from the future. Ours may have paused, and that must not age all later ones.
        _sharedDelay = offset < -Drift * Window ? null : _sharedDelay;

        (_bunch, _lastBunch) = waited is >= 0 and < Together && !isFirst ? (_bunch + 1, _lastBunch) : (1, _bunch);
        _stampWhenClockMoved = now != _arrival || isFirst ? stamp : _stampWhenClockMoved;
        ClockHasStopped = TimeBase.Seconds(stamp - _stampWhenClockMoved) > Standstill;
        (_arrival, _offset, _leastOffset) = (now, offset, Math.Min(_leastOffset, offset));
        if (TimeBase.Seconds(now - _windowStart) is var window and >= Window)
        {
            EndWindow(window);
            (_windowStart, _leastInWindow) = (now, offset);
        }

        _leastInWindow = Math.Min(_leastInWindow, offset);
    }

    private void EndWindow(double window)
    {
        double slip = (_leastInWindow - _leastInLastWindow) / window ?? double.NaN;
        int direction = Math.Abs(slip) > WrongRate ? Math.Sign(slip) : 0;
        _wrongWindows = direction * _wrongWindows > 0 ? Math.Clamp(_wrongWindows + direction, -3, 3) : direction;
        _leastInLastWindow = _leastInWindow;

        // On one clock, a delay that grows faster than a drift is real, and is not forgiven.
        if (!SharesClock || _leastInWindow - _leastOffset < Drift * window)
        {
            _leastOffset = Math.Min(_leastInWindow, _offset);
        }

        if (Math.Abs(slip) < Drift && _leastOffset is > -Together and <= LongestDelay)
        {
            _sharedDelay = Math.Clamp(_leastOffset, 0, _sharedDelay ?? LongestDelay);
        }
    }
}
