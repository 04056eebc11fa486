namespace Omav.Control.Tests.Inputs;

public class TwistCheckTests
{
    private double _time;

    [Fact]
    public void A_true_twist_passes_to_the_bit_under_a_noisy_pose()
    {
        var (check, random) = (new TwistCheck(), new Random(1));
        During(10, () =>
        {
            (Vec3 position, Rotation attitude, Vec6 twist) = Sway.At(_time += Step);
            BodyState seen = new(
                position + random.Vec3(0.003), attitude * Rotation.FromRotationVector(random.Vec3(0.005)), twist);

            Assert.Equal(seen, check.Update(seen, Step));
        });
    }

    [Fact]
    public void With_an_imu_a_derived_rate_does_not_lag_a_steady_acceleration()
    {
        var check = new TwistCheck { AlwaysDerives = true, AngularAcceleration = 2 * Vec3.Up };
        BodyState seen = default;

        During(1, () => seen = check.Update(
            new(default, Rotation.FromRotationVector((_time += Step) * _time * Vec3.Up), default), Step));

        Assert.Equal(2 * _time, seen.TwistBody.Angular.Z, 1e-3);
    }

    /// <summary>A lag of 50 ms, at 0.65 m/s² and 1.6 rad/s², is 0.033 m/s and 0.08 rad/s.</summary>
    [Theory]
    [InlineData(-1, 1)]
    [InlineData(0, 1)]
    [InlineData(4, 1)]
    [InlineData(1, -1)]
    [InlineData(1, 0)]
    [InlineData(-1, 4)]
    public void A_half_that_is_wrong_is_derived_within_half_a_second_and_the_other_is_kept(int linear, int angular)
    {
        var check = new TwistCheck();
        During(3, () => Next(check, Vec6.Of(1, 1)));

        During(0.5, () => Next(check, Vec6.Of(linear, angular)));

        During(5, () =>
        {
            Vec6 flown = Next(check, Vec6.Of(linear, angular));
            AssertNear(Sway.At(_time).TwistBody.Linear, flown.Linear, linear == 1 ? 0 : 0.033);
            AssertNear(Sway.At(_time).TwistBody.Angular, flown.Angular, angular == 1 ? 0 : 0.08);
        });
    }

    [Fact]
    public void A_twist_that_is_declared_missing_is_derived_and_is_no_fault()
    {
        var check = new TwistCheck { AlwaysDerives = true };

        During(2, () => Next(check, default));

        AssertNear(Sway.At(_time + Step).TwistBody, Next(check, default), 0.08);
        Assert.False(check.Disagrees);
    }

    [Fact]
    public void The_way_made_in_a_gap_is_not_held_against_the_twist()
    {
        var check = new TwistCheck();
        During(1, () => Next(check, Vec6.Of(1, 1)));

        _time += 1;
        check.Interrupt();

        Next(check, Vec6.Of(1, 1));
        Assert.Equal(default, check.Step);
        During(1, () => Assert.Equal(Sway.At(_time + Step).TwistBody, Next(check, Vec6.Of(1, 1))));
    }

    [Theory]
    [InlineData(0.8, 2, 1.98)]
    [InlineData(1.2, 2, 2.4)]
    public void A_speed_that_is_a_little_low_is_made_up_and_one_that_is_high_is_kept(
        double scale, double speed, double flown)
    {
        var check = new TwistCheck();
        Vec6 twist = default;

        During(3, () => twist = Glide(check, speed, scale));

        Assert.False(check.Disagrees);
        Assert.Equal(flown, twist[0], 0.02);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(false, -1)]
    [InlineData(true, 0)]
    public void After_a_gap_it_starts_from_a_twist_that_is_believed_or_else_from_the_last_velocity(
        bool derives, double scale)
    {
        var check = new TwistCheck { AlwaysDerives = derives };
        During(2, () => Glide(check, 1, scale));

        check.Interrupt();
        check.Update(new(default, Rotation.Identity, scale * new Vec6(3, 0, 0, 0.5, 0, 0)), Step);

        AssertNear(new Vec3(scale == 1 ? 3 : 1, 0, 0), check.Linear.Derived, 1e-6);
        AssertNear(new Vec3(0.5 * scale, 0, 0), check.Angular.Derived, 1e-6);
    }

    [Fact]
    public void A_rate_that_is_doubted_starts_from_rest_after_a_gap()
    {
        var check = new TwistCheck();
        During(2, () => Next(check, Vec6.Of(1, -1)));

        check.Interrupt();

        Assert.Equal(default, Next(check, Vec6.Of(1, -1)).Angular);
    }

    [Fact]
    public void The_change_to_a_derived_velocity_is_announced_once()
    {
        var check = new TwistCheck();
        int switches = 0;

        During(2, () => switches += Glide(check, 1, -1) != default && check.Switched ? 1 : 0);

        Assert.Equal(1, switches);
    }

    /// <summary>Straight along x, with a twist that is scaled.</summary>
    private Vec6 Glide(TwistCheck check, double speed, double scale) =>
        check.Update(new(new(speed * (_time += Step), 0, 0), Rotation.Identity, AlongX(scale * speed)), Step).TwistBody;

    private Vec6 Next(TwistCheck check, Vec6 scale)
    {
        BodyState state = Sway.At(_time += Step);
        return check.Update(state with { TwistBody = scale * state.TwistBody }, Step).TwistBody;
    }
}
