namespace Omav.Control.Tests.Inputs;

public class ForceCheckTests
{
    private static readonly Vec3 Push = new(0, 4, 0);

    private readonly FlightLog _log = new();
    private readonly Random _random = new(1);
    private readonly ForceCheck _check;

    public ForceCheckTests() => _check = new(_log);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_noisy_axis_that_repeats_itself_is_stuck_until_it_moves(int axis)
    {
        Read(1, () => _random.Vec3(0.1));

        Read(0.3, () => Each(other => other == axis ? 5 : _random.Within(0.1)).Linear);
        Assert.True(_check.IsStuck);
        Assert.Equal(["wrench_stuck"], _log.Faults);

        Read(Step, () => _random.Vec3(0.1));
        Assert.False(_check.IsStuck);
    }

    [Fact]
    public void A_noiseless_sensor_may_come_to_rest()
    {
        double force = 0;

        Read(3, () => new(force = Math.Min(4, force + 0.02), 0, 0));

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void So_may_a_coarse_one()
    {
        Read(5, () => new(2 + Math.Round(_random.Within(0.6)), 0, 0));
        Read(1, () => new(2, 0, 0));

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void And_one_with_a_dead_band_may_read_zero()
    {
        Read(1, () => _random.Vec3(1));
        Read(1, () => default);

        Assert.Empty(_log.Faults);
    }

    /// <summary>A sensor that faces backwards differs from the motion by twice the push.</summary>
    [Theory]
    [InlineData(0, -8, 3, true)]
    [InlineData(0, 8, 3, true)]
    [InlineData(0, -2, 3, false)] // an offset
    [InlineData(8, 0, 3, false)] // wind across the push
    [InlineData(0, -8, 0.3, false)] // a knock on the frame
    public void Along_a_push_the_sensor_must_agree_with_the_motion(double x, double y, double seconds, bool wrong)
    {
        During(3, () => _check.OnPass(default(Vec3), default, Step));

        During(seconds, () => _check.OnPass(new Vec3(x, y, 0), Push, Step));
        Assert.Equal(wrong, _check.Disagrees);

        During(4, () => _check.OnPass(default(Vec3), Push, Step));
        Assert.False(_check.Disagrees);
        Assert.Equal(wrong ? ["wrench_mismatch"] : [], _log.Faults);
    }

    [Fact]
    public void A_difference_from_before_the_push_is_wind_or_the_models_error()
    {
        During(3, () => _check.OnPass(new Vec3(0, 8, 0), default, Step));
        During(3, () => _check.OnPass(new Vec3(0, 8, 0), Push, Step));

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void In_gusts_it_takes_more()
    {
        double time = 0;
        During(10, () => _check.OnPass(4 * new Vec3(Math.Sin(time += Step), 0, Math.Cos(time)), default, Step));

        During(3, () => _check.OnPass(new Vec3(0, 5, 0), Push, Step));

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void A_wind_from_just_before_the_first_push_is_learnt_at_once()
    {
        During(1, () => _check.OnPass(new Vec3(0, 8, 0), default, Step));

        During(3, () => _check.OnPass(new Vec3(0, 8, 0), Push, Step));

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void A_sensor_that_is_wrong_from_the_start_is_not_learnt_in_a_push_and_is_let_off_when_nothing_is_observed()
    {
        During(4, () => _check.OnPass(new Vec3(0, -5, 0), Push, Step));
        Assert.True(_check.Disagrees);

        During(4, () => _check.OnPass(null, Push, Step));
        Assert.False(_check.Disagrees);
    }

    private void Read(double seconds, Func<Vec3> force) => During(seconds, () => _check.OnSample(force(), Step));
}
