namespace Omav.Control.Tests.Tracking;

public class PushCommandTests
{
    private readonly FlightLog _log = new();
    private readonly PushCommand _push;
    private long _now = Epoch;

    public PushCommandTests() => _push = new(_log);

    [Theory]
    [InlineData(1, 5, 0)]
    [InlineData(3, 5, 2)]
    [InlineData(2, 1000, 2)]
    [InlineData(9, 3000, 0)]
    public void A_push_that_is_no_stream_stays(int messages, long period, double growth)
    {
        Stream(messages, period, growth);

        Assert.True(IsActiveAfter(60_000));
    }

    [Theory]
    [InlineData(5, 5, 0, 500)]
    [InlineData(5, 500, 2, 1500)]
    [InlineData(2, 100, 0, 500)]
    [InlineData(2, 1000, 0, 3000)]
    [InlineData(2, 1000, 0.1, 3000)]
    public void A_stream_that_stops_ends_after_the_timeout_and_three_periods(
        int messages, long period, double growth, long lasts)
    {
        Stream(messages, period, growth);

        Assert.Equal((true, false), (IsActiveAfter(lasts), IsActiveAfter(lasts + 1)));
        Assert.Equal(["push_timeout"], _log.Faults);
    }

    [Fact]
    public void A_push_that_is_sent_three_times_at_once_stays()
    {
        for (int copy = 0; copy < 3; copy++)
        {
            _push.Receive(AlongX(4), _now++);
        }

        Assert.True(IsActiveAfter(60_000));
    }

    [Fact]
    public void A_stream_that_ends_on_zero_is_no_fault()
    {
        Stream(5, 5, growth: -1);

        Assert.False(IsActiveAfter(5000));
        Assert.Empty(_log.Faults);
    }

    [Theory]
    [InlineData(4, 2000, false)]
    [InlineData(4, 2001, true)]
    [InlineData(4.5, 5, false)]
    [InlineData(4.7, 5, true)]
    [InlineData(0, 5, true)]
    public void A_step_or_a_pause_makes_a_new_push(double next, long after, bool isNew)
    {
        _push.Receive(AlongX(4), _now);

        Assert.Equal(isNew, _push.Receive(AlongX(next), _now + after * Millisecond));
    }

    [Fact]
    public void A_push_that_is_not_finite_is_refused()
    {
        _push.Receive(AlongX(4), _now);

        Assert.Equal((false, AlongX(4)), (_push.Receive(AlongX(double.NaN), _now), _push.Wrench));
        Assert.Equal(["push_refused"], _log.Faults);
    }

    [Fact]
    public void A_restart_keeps_only_a_push_that_no_pass_has_used()
    {
        _push.Receive(AlongX(4), _now);

        _push.Restart();
        Assert.True(IsActiveAfter(5));

        _push.Restart();
        Assert.False(IsActiveAfter(10));
    }

    [Fact]
    public void An_old_push_that_is_dropped_at_arming_is_reported_and_an_overruled_one_is_not_new()
    {
        var log = new FlightLog();
        var push = new PushCommand(log);
        push.Overrule();
        Assert.True(push.Receive(AlongX(4), Millisecond));

        push.DropIfStale(Epoch);
        Assert.Equal(["push_dropped"], log.Faults);

        push.Receive(AlongX(4), Epoch);
        push.Overrule();
        Assert.False(push.Receive(AlongX(4), Epoch + Period));
    }

    private void Stream(int messages, long periodMilliseconds, double growth)
    {
        for (int i = 0; i < messages; i++)
        {
            _push.Receive(AlongX(4 + i * growth), _now += periodMilliseconds * Millisecond);
            _push.Update(_now);
        }
    }

    private bool IsActiveAfter(long milliseconds)
    {
        _push.Update(_now + milliseconds * Millisecond);
        return _push.Wrench != default;
    }
}
