namespace Omav.Control.Tests.Inputs;

public class ArrivalWatchTests
{
    private readonly ArrivalWatch _watch = new();
    private long _now = 1000 * Epoch;
    private long _stamp = 1000 * Epoch;

    [Fact]
    public void On_one_clock_a_sample_is_as_old_as_its_stamp_says()
    {
        _stamp -= 40 * Millisecond;
        Feed(200);
        Assert.True(_watch.SharesClock);
        Assert.Equal(0.04, _watch.Age, 1e-9);

        Feed(1, waited: 35);

        Assert.Equal(0.04, _watch.Delay, 1e-9);
        Assert.Equal(0.04 + 0.025, _watch.Age, 1e-9);
    }

    [Theory]
    [InlineData(1000)]
    [InlineData(-3)]
    public void The_difference_of_two_clocks_is_no_age(long behind)
    {
        _stamp -= behind * 1000 * Millisecond;

        Feed(200);

        Assert.Equal((false, 0, 0), (_watch.SharesClock, _watch.Delay, _watch.Age));
        Assert.Equal(behind, _watch.Offset, 1e-9);
    }

    [Fact]
    public void A_link_that_backs_up_is_not_forgiven()
    {
        Feed(200);

        Feed(300, waited: 12);

        Assert.Equal(300 * 0.002, _watch.Age, 0.02);
    }

    [Fact]
    public void A_clock_that_drifts_is()
    {
        // Half a percent is 0.3 s in this minute, and 5 ms in any second.
        Feed(6000, waited: 10.05);

        Assert.InRange(_watch.Age, 0, 0.01);
        Assert.False(_watch.RateIsWrong);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(12.5)]
    public void Stamps_at_another_pace_are_wrong_until_they_keep_pace_again(double waited)
    {
        Feed(400, waited);
        Assert.True(_watch.RateIsWrong);

        Feed(200);
        Assert.False(_watch.RateIsWrong);
    }

    [Fact]
    public void Between_bunches_of_five_the_wait_is_four_periods_longer()
    {
        for (int bunch = 0; bunch < 50; bunch++)
        {
            Feed(1, waited: 50);
            Assert.False(_watch.InBunch);
            Feed(4, waited: 0);
            Assert.True(_watch.InBunch);
        }

        Assert.Equal(0.04, _watch.Wait, 1e-9);
        Assert.Equal((false, false), (_watch.RateIsWrong, _watch.ClockHasStopped));
    }

    [Fact]
    public void A_clock_that_stands_while_the_stamps_go_on_has_stopped()
    {
        Feed(100);

        Feed(100, waited: 0);
        Assert.Equal((true, false), (_watch.ClockHasStopped, _watch.InBunch));

        Feed(1);
        Assert.False(_watch.ClockHasStopped);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(28)]
    [InlineData(100)]
    public void A_clock_that_pauses_and_catches_up_leaves_the_samples_as_fresh_as_they_are(int missed)
    {
        Feed(200);
        Feed(missed, waited: 0);

        Feed(1, waited: 10 * (missed + 1));
        Assert.False(_watch.SharesClock);

        Feed(200);
        Assert.Equal((true, 0), (_watch.SharesClock, _watch.Age));
    }

    [Fact]
    public void A_leap_of_the_stamps_is_no_time_that_has_passed()
    {
        Feed(200);
        _stamp += 40_000 * Millisecond;

        Feed(1);

        Assert.Equal(40, _watch.Leap / 1e9, 1e-6);
        Assert.Equal(0.01, _watch.Elapsed, 1e-9);
        Assert.Equal(0, _watch.Age);
    }

    [Fact]
    public void A_delay_is_known_from_the_first_sample()
    {
        _stamp -= 40 * Millisecond;

        Feed(1);

        Assert.Equal((false, 0.04), (_watch.SharesClock, _watch.Delay));
    }

    [Theory]
    [InlineData(100, 10)]
    [InlineData(300, 310)]
    [InlineData(300, 0)]
    public void Neither_a_small_step_nor_a_gap_nor_a_stopped_clock_is_a_leap(long step, double waited)
    {
        Feed(100);
        _stamp += step * Millisecond;

        Feed(1, waited);

        Assert.Equal(0, _watch.Leap);
        Assert.Equal((step + 10) / 1e3, _watch.Elapsed, 1e-9);
    }

    [Fact]
    public void A_late_sample_does_not_change_the_delay_or_the_time_between_measurements()
    {
        _stamp -= 20 * Millisecond;
        Feed(200);

        Feed(1, waited: 40);

        Assert.Equal((0, 0.02, 0.01), (_watch.Leap, _watch.Delay, _watch.Elapsed));
    }

    [Fact]
    public void Stamps_20_ms_ahead_are_not_of_our_clock()
    {
        Feed(200);
        _stamp += 20 * Millisecond;

        Feed(1);

        Assert.False(_watch.SharesClock);
    }

    /// <summary>Samples that are stamped 10 ms apart, and arrive <paramref name="waited"/> ms apart.</summary>
    private void Feed(int samples, double waited = 10)
    {
        for (int i = 0; i < samples; i++)
        {
            _watch.Note(_stamp += 10 * Millisecond, _now += (long)(waited * Millisecond));
        }
    }
}
