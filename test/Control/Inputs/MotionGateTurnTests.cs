using static Omav.Control.MotionVerdict;

namespace Omav.Control.Tests.Inputs;

/// <summary>Jumps of the attitude: an estimator that is reset, and markers that are fitted anew.</summary>
public class MotionGateTurnTests
{
    private static readonly BodyState Hover = new(new(1, 2, 3), Rotation.Identity, default);

    private readonly MotionGate _gate = new() { LargestJump = 0.2 };
    private double _time = 10;

    /// <summary>A reset turns the world's axes, and a refit the body's. The report then moves along its x.</summary>
    [Theory]
    [InlineData(0, 0, 1, 0.025, false)]
    [InlineData(0, 0, 3, 0.025, true)]
    [InlineData(0, 0.4, 1, 0.025, true)]
    [InlineData(2, 0, 3, 0.3, false)]
    [InlineData(2, 0, 0, 0.3, false)]
    public void A_lasting_turn_is_taken_out_of_the_world_or_the_body(
        double shift, double roll, double yaw, double confirmation, bool refit)
    {
        Judge(Hover);
        var jumped = new BodyState(new(1 + shift, 2, 3), Rotation.FromRollPitchYaw(roll, 0, yaw), default);

        Assert.Equal(confirmation, TimeToBelieve(jumped), 0.011);

        AssertNear(Hover.Attitude, _gate.State.Attitude, 1e-9);
        Assert.False(_gate.IsContinuous);
        Assert.Equal((refit, refit), (_gate.Twist.Linear.IsDoubted, _gate.Twist.Angular.IsDoubted));
        Judge(jumped with { PositionWorld = jumped.PositionWorld + new Vec3(0.01, 0, 0) });
        Vec3 way = refit ? new(1, 0, 0) : new(Math.Cos(yaw), -Math.Sin(yaw), 0);
        AssertNear(Hover.PositionWorld + 0.01 * way, _gate.State.PositionWorld, 1e-9);
    }

    [Theory]
    [InlineData(0, 1, 0.005)]
    [InlineData(2, 0.4, 0.005)]
    [InlineData(0, 0.7, 0.2)]
    public void A_tilt_that_may_be_the_worlds_is_never_believed(double shift, double roll, double gap)
    {
        Judge(Hover);
        _time += gap;

        Assert.Null(TryBelieve(new(new(1 + shift, 2, 3), Rotation.FromRollPitchYaw(roll, 0, 0), default)));
    }

    [Fact]
    public void Nor_is_a_change_to_ned()
    {
        // For a level vehicle the two conventions differ as after a reset: in position and heading alone.
        Rotation attitude = Rotation.FromRollPitchYaw(0, 0, -2);
        Judge(Hover with { Attitude = attitude });

        Assert.Null(TryBelieve(new(new(2, 1, -3), Rotation.FromRollPitchYaw(0, 0, Math.PI / 2 + 2), default)));
    }

    [Theory]
    [InlineData(0.6, 0, 0, true)]
    [InlineData(0.45, 0, 0, true)]
    [InlineData(0.3, 0, 0, false)]
    [InlineData(0.3, 1, 0, true)]
    [InlineData(0, 0, 0, false)]
    [InlineData(0.6, 0, 0.6, true)]
    public void After_a_gap_an_imu_says_what_the_attitude_must_be(double yaw, double rate, double last, bool reached)
    {
        Judge(Hover with { Attitude = Yaw(last) });
        _time += 0.5;

        MotionVerdict verdict = Judge(new(new(1.001, 2, 3), Yaw(yaw), Along(5, rate)), inertial: Yaw(0.6));

        Assert.Equal(reached ? Accepted : Jumped, verdict);
    }

    [Theory]
    [InlineData(true, 0.025, 0.6)]
    [InlineData(false, 0.3, 0)]
    public void A_jump_in_a_gap_leaves_the_heading_that_an_imu_knows(bool hasImu, double confirmation, double yaw)
    {
        Judge(Hover);
        _time += 0.5;

        double waited = TimeToBelieve(new(new(1.1, 2, 3), Yaw(2), default), hasImu ? Yaw(0.6) : null);

        Assert.Equal(confirmation, waited, 0.011);
        AssertNear(Yaw(yaw), _gate.State.Attitude, 1e-9);
        AssertNear(new Vec3(1.1, 2, 3), _gate.State.PositionWorld, 1e-9);
    }

    [Theory]
    [InlineData(0.05, 0.055)]
    [InlineData(0.6, 0.3)]
    public void A_jump_in_motion_leaves_it_where_its_twist_led_for_a_moment(double gap, double way)
    {
        Judge(Hover with { TwistBody = AlongX(1) });
        _time += gap;

        TimeToBelieve(Hover with { PositionWorld = new(9, 2, 3) });

        Assert.Equal(1 + way, _gate.State.PositionWorld.X, 1e-9);
    }

    [Theory]
    [InlineData(0.7, true)]
    [InlineData(0.9, false)]
    public void Half_a_second_blind_allows_a_drift_of_under_a_metre(double way, bool reached)
    {
        Judge(Hover);
        _time += 0.5;

        Assert.Equal(reached ? Accepted : Jumped, Judge(Hover with { PositionWorld = new(1 + way - 0.05, 2, 3) }));
    }

    [Theory]
    [InlineData(0, 0, 0.6, false)]
    [InlineData(2, 0, 0.6, true)]
    [InlineData(0, 2, 0.6, true)]
    public void Without_an_imu_the_heading_turns_in_a_gap_only_as_a_rate_shows(
        double before, double after, double yaw, bool reached)
    {
        Judge(Hover with { TwistBody = Along(5, before) });
        _time += 0.5;

        Assert.Equal(reached ? Accepted : Jumped, Judge(new(Hover.PositionWorld, Yaw(yaw), Along(5, after))));
    }

    /// <summary>A small turn is first taken for a reset, and half a turn for a refit. Here that is wrong.</summary>
    [Theory]
    [InlineData(1.5, true)]
    [InlineData(3, false)]
    public void When_the_tilt_runs_away_the_other_reading_of_a_turn_takes_over(double yaw, bool refit)
    {
        Judge(Hover);
        TimeToBelieve(Hover with { Attitude = Yaw(yaw) });
        During(0.2, () => Judge(Hover with { Attitude = Yaw(yaw) }));
        (double roll, int changes) = (0, 0);

        During(0.12, () =>
        {
            Rotation real = Rotation.FromRollPitchYaw(roll += 0.6 * Step, 0, 0);
            Rotation reported = refit ? real * Yaw(yaw) : Yaw(yaw) * real;
            bool changed = Judge(new(new(1, 2, 3 + 1e-3 * roll), reported, default)) == Relocated;
            changes += changed && !_gate.IsContinuous ? 1 : 0;
        });

        Assert.Equal(1, changes);
        AssertNear(Rotation.FromRollPitchYaw(roll, 0, 0), _gate.State.Attitude, 1e-9);
    }

    [Fact]
    public void A_jump_that_ends_is_undone_whole()
    {
        Judge(Hover);
        TimeToBelieve(Hover with { PositionWorld = new(5, 2, 3) });

        Assert.Equal(Relocated, Judge(Hover));

        Assert.Equal((true, false), (_gate.Correction.IsNone, _gate.IsContinuous));
    }

    [Fact]
    public void A_shift_does_not_take_a_real_turn_out()
    {
        Judge(Hover);

        TimeToBelieve(new(new(5, 2, 3), Yaw(0.05), default));

        AssertNear(Yaw(0.05), _gate.State.Attitude, 1e-9);
    }

    [Fact]
    public void A_vehicle_may_tip_in_a_gap_and_a_reset_after_it_is_still_believed()
    {
        Judge(Hover);
        _time += 0.5;

        TimeToBelieve(new(new(5, 2, 3), Rotation.FromRollPitchYaw(0.4, 0, 0), default));

        AssertNear(Rotation.FromRollPitchYaw(0.4, 0, 0), _gate.State.Attitude, 1e-9);
    }

    private static Rotation Yaw(double angle) => Rotation.FromRollPitchYaw(0, 0, angle);

    private MotionVerdict Judge(in BodyState state, Rotation? inertial = null) =>
        _gate.Judge(state, _time += Step, inertial);

    private double TimeToBelieve(BodyState state, Rotation? inertial = null) =>
        Assert.NotNull(TryBelieve(state, inertial));

    /// <returns>After how long, in s, the state was taken as a lasting jump; null if not within a second.</returns>
    private double? TryBelieve(BodyState state, Rotation? inertial = null)
    {
        for (double waited = 0; waited < 1; waited += Step)
        {
            if (Judge(state, inertial) is var verdict and not Jumped)
            {
                Assert.Equal(Relocated, verdict);
                return waited;
            }
        }

        return null;
    }
}
