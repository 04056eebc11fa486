namespace Omav.Control.Tests.Inputs;

public class RateCheckTests
{
    private readonly RateCheck _check = new(memory: 0.3, tolerance: 0.02, fastest: 30, noisiest: 0.04);

    /// <summary>A false velocity v adds up to v times the memory, so the tolerance stands for 0.067 m/s.</summary>
    [Theory]
    [InlineData(0, 0.06, false)]
    [InlineData(0, 0.2, true)]
    [InlineData(1, 0.85, false)]
    [InlineData(1, 0, true)]
    [InlineData(1, -1, true)]
    public void A_velocity_must_add_up_to_the_way_made(double real, double reported, bool wrong)
    {
        Move(2, real, reported);

        Assert.Equal((wrong, wrong), (_check.Disagrees, _check.IsDoubted));
        AssertNear(new Vec3(real, 0, 0), _check.Derived, 1e-6);
        Assert.Equal(0, _check.Noise, 1e-3);
    }

    [Fact]
    public void The_poses_noise_is_measured_and_is_no_disagreement()
    {
        // Uniform within ±a on three axes, a vector's mean square is a².
        var random = new Random(1);
        Vec3 last = default;
        During(5, () =>
        {
            Vec3 position = random.Vec3(0.03);
            _check.Update(position - last, default, default, Step);
            last = position;
            Assert.False(_check.Disagrees);
        });

        Assert.Equal(0.03, _check.Noise, 0.005);
    }

    [Fact]
    public void A_jump_of_the_pose_says_nothing_of_the_velocity()
    {
        Move(1, 0, 0);

        _check.Update(new(0.15, 0, 0), default, default, Step);
        Assert.True(_check.Jumped);

        Move(Step, 0, 0);
        Assert.Equal((false, default), (_check.IsDoubted, _check.Derived));
    }

    [Fact]
    public void Only_agreement_in_motion_ends_a_doubt()
    {
        Move(1, 0.5, -0.5);

        // At rest, a negated velocity is as right as any.
        Move(10, 0, 0);
        Assert.Equal((false, true), (_check.Disagrees, _check.IsDoubted));

        Move(2, 0.5, 0.5);
        Assert.False(_check.IsDoubted);
    }

    [Fact]
    public void Neither_a_glitch_nor_the_way_back_from_it_is_motion()
    {
        Move(1, 0, 0);

        foreach (double step in (double[])[0.15, -0.15])
        {
            _check.Update(new(step, 0, 0), default, default, Step);
            Assert.Equal((true, default, default), (_check.Jumped, _check.Derived, _check.Wander));
        }
    }

    [Theory]
    [InlineData(1, 0.01, 1)]
    [InlineData(0.02, 0.15, 1)]
    [InlineData(1, 0.15, 2)]
    public void A_step_is_no_jump_if_it_is_small_or_early_or_goes_on(double after, double step, int times)
    {
        Move(after, 0, 0);

        Move(times * Step, step / Step, 0);

        Assert.False(_check.Jumped);
    }

    [Fact]
    public void Nor_is_it_if_the_pose_has_been_moving_that_fast()
    {
        Move(1, 8, 8);

        Move(Step, 8, 0);

        Assert.False(_check.Jumped);
    }

    [Fact]
    public void It_knows_the_velocity_that_is_not_reported_and_the_way_of_the_last_second()
    {
        Move(8, 0.5, 0.45);

        AssertNear(new Vec3(0.05, 0, 0), _check.Unreported, 1e-6);
        AssertNear(new Vec3(0.5, 0, 0), _check.Wander, 1e-3);
        Assert.InRange(_check.UnreportedNoise, 0.005, 0.02);
    }

    [Theory]
    [InlineData(0.25, false)]
    [InlineData(0, true)]
    public void A_velocity_that_rings_need_not_add_up(double ringing, bool wrong)
    {
        double swing = ringing;

        During(2, () => _check.Update(default, new(0.2 + swing, 0, 0), new(0.2 + (swing = -swing), 0, 0), Step));

        Assert.Equal(wrong, _check.Disagrees);
    }

    [Fact]
    public void A_doubt_from_outside_lasts_until_they_agree_closely()
    {
        Move(2, 1, 0.75);

        _check.Doubt();
        Move(2, 1, 0.75);

        Assert.Equal((false, true), (_check.Disagrees, _check.IsDoubted));
    }

    private void Move(double seconds, double real, double reported) => During(
        seconds, () => _check.Update(new(real * Step, 0, 0), new(reported, 0, 0), new(reported, 0, 0), Step));
}
