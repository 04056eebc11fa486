namespace Omav.Control.Tests.Inputs;

/// <summary>What <see cref="OdometryInput"/> makes of a link that is late, bunched or on a wrong clock.</summary>
public class OdometryLinkTests
{
    private readonly FlightLog _log = new();
    private OdometryInput _input;
    private long _now = Epoch;

    public OdometryLinkTests() => _input = new(new(), new(), _log);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Delay_and_bunches_are_measured_and_made_up_for_on_request(bool compensates)
    {
        OdometrySettings settings = new() { HiddenDelay = 0.01 };
        _input = new(compensates ? settings : settings with { CompensateLatency = false }, new(), _log);

        for (int bunch = 0; bunch < 60; bunch++)
        {
            _now += 5 * Period;
            for (int older = 4; older >= 0; older--)
            {
                Accepts(_now - 30 * Millisecond - older * Period);
            }
        }

        // A command stays in force for four periods more than usual, and so for two on average.
        Vec3 expected = compensates ? new(0.04, 0.04, 2 * Step) : default;
        AssertNear(expected, new(_input.Age, _input.Latency, _input.Linger), 1e-6);
    }

    [Theory]
    [InlineData(0.1, 0.25, false)]
    [InlineData(0.1, 0.05, true)]
    [InlineData(0.2, 0.25, true)]
    [InlineData(0.2, 0, false)]
    [InlineData(100, 0.25, false)]
    public void Stamps_that_trail_from_the_start_seem_old_unless_their_clock_is_plainly_another(
        double behind, double largestAge, bool old)
    {
        _input = new(new() { LargestAge = largestAge }, new(), _log);
        _now += 1000_000 * Millisecond;

        Stream(0.3, behind);

        Assert.Equal(old, _input.SeemsOld);
        Assert.Empty(_log.Faults);
    }

    [Theory]
    [InlineData(0.2, 0.25, true)]
    [InlineData(0.3, 0.25, false)]
    [InlineData(0.3, 0, true)]
    public void A_link_that_backs_up_is_not_flown_on(double behind, double largestAge, bool accepted)
    {
        _input = new(new() { LargestAge = largestAge }, new(), _log);
        Stream(2, 0.01);

        _now += (long)(1e9 * behind);

        Assert.Equal(accepted, Accepts(_now - (long)(1e9 * behind)));
        Assert.Equal(accepted ? [] : ["odometry_stale"], _log.Faults);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(3)]
    public void A_clock_that_is_set_back_makes_no_sample_stale(double back)
    {
        Stream(2, 0.1);

        Stream(1, 0.1 + back);

        Assert.True(Accepts((_now += Period) - (long)(1e9 * (0.1 + back))));
        Assert.DoesNotContain("odometry_stale", _log.Faults);
        Assert.Equal(back < 0.5 ? 40 : 1, _log.Faults.Count(kind => kind == "odometry_out_of_order"));
    }

    [Theory]
    [InlineData(1, 1.2, "odometry_clock_rate")]
    [InlineData(0, 1, "clock_stopped")]
    [InlineData(1, 0, "odometry_stamps_stuck")]
    public void A_clock_that_does_not_keep_pace_is_named(double ours, double theirs, string fault)
    {
        long stamp = _now;

        During(3, () =>
        {
            _now += (long)(ours * Period);
            Accepts(stamp += (long)(theirs * Period));
        });

        Assert.Contains(fault, _log.Faults);
    }

    private void Stream(double seconds, double behind) =>
        During(seconds, () => Accepts((_now += Period) - (long)(1e9 * behind)));

    private bool Accepts(long stamp) =>
        _input.TryAccept(new(stamp, new(1e-13 * _now, 0, 1), Rotation.Identity, default), _now);
}
