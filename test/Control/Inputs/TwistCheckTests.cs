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

    private Vec6 Next(TwistCheck check, Vec6 scale)
    {
        BodyState state = Sway.At(_time += Step);
        return check.Update(state with { TwistBody = scale * state.TwistBody }, Step).TwistBody;
    }
}
