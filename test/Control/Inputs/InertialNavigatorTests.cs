namespace Omav.Control.Tests.Inputs;

public class InertialNavigatorTests
{
    private readonly FlightLog _log = new();
    private readonly InertialNavigator _navigator;
    private Func<ImuSample, ImuSample> _flaw = sample => sample;
    private long _now = Epoch;

    public InertialNavigatorTests() => _navigator = new(_log);

    private double Time => (_now - Epoch) / 1e9;

    /// <summary>
    /// Left in, these biases would tilt it by 0.017 · 5 = 0.087 rad, and the accelerometer's alone would move it by
    /// ½ · 0.17 · 5² = 2.2 m.
    /// </summary>
    [Fact]
    public void It_learns_the_biases_while_it_sees_and_follows_the_motion_when_blind()
    {
        _flaw = imu => new(
            imu.Stamp, imu.Rate + new Vec3(0.01, -0.01, 0.01), imu.SpecificForce + new Vec3(0.1, 0.1, -0.1));
        Fly(20);

        During(5, Sense);

        Assert.True(_navigator.IsUsable(_now));
        AssertNear(Sway.At(Time).Attitude, _navigator.State.Attitude, 0.0087);
        AssertNear(Sway.At(Time).PositionWorld, _navigator.State.PositionWorld, 0.22);
        Assert.Empty(_log.Faults);
    }

    /// <summary>In 50 ms it moves by 25 mm and turns by up to 0.04 rad.</summary>
    [Fact]
    public void Late_odometry_is_carried_forward_to_the_present()
    {
        Fly(10, age: 0.05);

        AssertNear(Sway.At(Time).PositionWorld, _navigator.State.PositionWorld, 0.005);
        AssertNear(Sway.At(Time).Attitude, _navigator.State.Attitude, 0.005);
    }

    [Theory]
    [InlineData("in g")]
    [InlineData("in degrees")]
    [InlineData("a negated gyroscope")]
    [InlineData("a gyroscope far off zero")]
    [InlineData("turned")]
    public void An_imu_that_disagrees_is_never_flown_on(string flaw)
    {
        _flaw = imu => flaw switch
        {
            "in g" => imu with { SpecificForce = 1 / 9.81 * imu.SpecificForce },
            "in degrees" => imu with { Rate = 180 / Math.PI * imu.Rate },
            "a negated gyroscope" => imu with { Rate = -imu.Rate },
            "a gyroscope far off zero" => imu with { Rate = imu.Rate + new Vec3(0, 0, 0.5) },
            _ => Turned(imu),
        };
        Fly(1);

        During(8, () =>
        {
            Fly(Step);
            Assert.Equal((true, false), (_navigator.Disagrees, _navigator.IsUsable(_now)));
        });

        Assert.Equal(["imu_mismatch"], _log.Faults);
    }

    [Fact]
    public void Its_mounting_puts_a_turned_one_right()
    {
        _flaw = Turned;
        Fly(2);

        _navigator.Mount(Askew);
        Fly(2);

        Assert.True(_navigator.IsUsable(_now));
    }

    [Fact]
    public void It_is_of_no_use_before_odometry_has_told_it_where_it_is()
    {
        During(1, Sense);

        Assert.False(_navigator.IsUsable(_now));
    }

    [Fact]
    public void Nor_after_a_silence_until_odometry_has_told_it_again()
    {
        Fly(1);

        _now += 500 * Millisecond;
        Assert.False(_navigator.IsUsable(_now));
        During(0.5, Sense);
        Assert.False(_navigator.IsUsable(_now));

        Fly(Step);
        Assert.True(_navigator.IsUsable(_now));
    }

    [Fact]
    public void A_silence_is_counted_once_and_no_imu_at_all_is_no_fault()
    {
        void SeeOnly() => _navigator.Correct(Sway.At(Time), 0, Step, _now += Period);
        During(1, SeeOnly);
        Assert.Empty(_log.Faults);

        Fly(1);
        During(1, SeeOnly);

        Assert.Single(_log.Faults, fault => fault == "imu_timeout");
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(0, double.PositiveInfinity)]
    [InlineData(1e6, 0)]
    public void An_impossible_sample_is_dropped(double rate, double force)
    {
        Fly(1);
        BodyState before = _navigator.State;

        _navigator.Add(new(_now + Period, new(rate, 0, 0), new(force, 0, 0)), _now + Period);

        Assert.Equal(before, _navigator.State);
        Assert.Equal(["imu_invalid"], _log.Faults);
    }

    [Fact]
    public void A_step_of_the_odometry_that_is_announced_teaches_it_nothing()
    {
        Fly(5);
        Sense();

        _navigator.Interrupt();
        _navigator.Correct(Sway.At(Time) with { PositionWorld = new(9, 9, 9) }, 0, Step, _now);

        AssertNear(new Vec3(9, 9, 9), _navigator.State.PositionWorld, 0);
        AssertNear(Sway.At(Time).TwistBody, _navigator.State.TwistBody, 0.01);
    }

    [Fact]
    public void The_angular_acceleration_is_the_rates_derivative()
    {
        Fly(0.8);

        // The rate is 0.8 cos 2t about (0.6, 0, 0.8), and the filter lags by 25 ms.
        AssertNear(-1.6 * Math.Sin(2 * (Time - 0.025)) * new Vec3(0.6, 0, 0.8), _navigator.AngularAcceleration, 0.2);
    }

    [Fact]
    public void Under_a_steady_acceleration_it_goes_half_a_t_squared()
    {
        _navigator.Add(new(_now, default, 9.81 * Vec3.Up), _now);
        _navigator.Correct(new(default, Rotation.Identity, default), 0, Step, _now);

        During(1, () => _navigator.Add(new(_now += Period, default, new(2, 0, 9.81)), Epoch));

        AssertNear(new Vec3(1, 0, 0), _navigator.State.PositionWorld, 1e-9);
    }

    [Fact]
    public void One_sample_after_a_gap_counts_for_a_tenth_of_a_second()
    {
        During(0.05, () => _navigator.Add(new(_now += Period, default, 9.81 * Vec3.Up), _now));

        _navigator.Add(new(_now += 400 * Millisecond, default, new(2, 0, 9.81)), _now);

        Assert.Equal(0.2, _navigator.State.TwistBody[0], 1e-9);
    }

    [Theory]
    [InlineData(0.03, true)]
    [InlineData(0.3, false)]
    public void A_small_step_of_the_odometrys_tilt_is_no_acceleration(double roll, bool absorbed)
    {
        void Rest() => _navigator.Add(new(_now += Period, default, 9.81 * Vec3.Up), _now);
        Rest();
        _navigator.Correct(new(default, Rotation.Identity, default), 0, Step, _now);

        _navigator.Interrupt();
        _navigator.Correct(new(default, Rotation.FromRollPitchYaw(roll, 0, 0), default), 0, Step, _now);
        During(1, Rest);

        // Otherwise gravity seems turned by that angle.
        Assert.Equal(absorbed ? 0 : 2 * 9.81 * Math.Sin(roll / 2), _navigator.State.TwistBody.Linear.Norm, 1e-6);
    }

    [Fact]
    public void An_imu_that_agrees_is_usable_until_it_is_remounted_and_again_after_the_next_pose()
    {
        Assert.False(_navigator.Disagrees);
        Fly(1);
        Assert.Equal((true, false), (_navigator.IsUsable(_now), _navigator.Disagrees));

        _navigator.Mount(Rotation.FromRollPitchYaw(0, 0, 1e-4));
        Assert.False(_navigator.IsUsable(_now));

        Fly(Step);
        Assert.Equal((true, false), (_navigator.IsUsable(_now), _navigator.Disagrees));
    }

    [Fact]
    public void Odometry_that_is_a_tenth_of_a_second_late_is_no_disagreement()
    {
        Fly(8, age: 0.1);

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void A_wrong_first_velocity_is_soon_forgotten()
    {
        Fly(10);
        _now += 1000 * Millisecond;
        Sense();
        _navigator.Correct(Sway.At(Time) with { TwistBody = Sway.At(Time).TwistBody + AlongX(0.3) }, 0, Step, _now);

        Fly(4);

        AssertNear(Sway.At(Time).TwistBody, _navigator.State.TwistBody, 0.3 / 10);
        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void A_step_of_the_odometrys_heading_does_not_spoil_the_gyroscopes_bias()
    {
        Rotation step = Rotation.FromRollPitchYaw(0, 0, 0.08);
        Fly(20);

        During(1, () =>
        {
            Sense();
            _navigator.Correct(Sway.At(Time) with { Attitude = step * Sway.At(Time).Attitude }, 0, Step, _now);
        });

        AssertNear(Sway.At(Time).TwistBody.Angular, _navigator.State.TwistBody.Angular, 0.004);
    }

    private static ImuSample Turned(ImuSample imu) =>
        new(imu.Stamp, Askew.Unrotate(imu.Rate), Askew.Unrotate(imu.SpecificForce));

    private void Sense()
    {
        _now += Period;
        _navigator.Add(_flaw(new(_now, Sway.At(Time).TwistBody.Angular, Sway.SpecificForce(Time))), _now);
    }

    private void Fly(double seconds, double age = 0) => During(seconds, () =>
    {
        Sense();
        _navigator.Correct(Sway.At(Time - age), age, Step, _now);
    });
}
