namespace Omav.Control.Tests.Inputs;

public class OdometryInputTests
{
    private static readonly OdometrySample Hover = new(0, new(0, 0, 1), Rotation.Identity, default);

    private readonly FlightLog _log = new();
    private readonly TimeBase _time = new();
    private OdometryInput _input;
    private long _now = Epoch;

    public OdometryInputTests() => _input = new(new(), _time, _log);

    [Theory]
    [InlineData(-1)]
    [InlineData(1.04)]
    public void A_quaternions_sign_and_rounding_do_not_change_the_attitude(double s)
    {
        Rotation q = Askew;
        Accepts(Hover with { Orientation = q });

        Assert.True(Accepts(Hover with { Orientation = new(s * q.X, s * q.Y, s * q.Z, s * q.W) }));

        AssertNear(q, _input.State.Attitude, 1e-12);
    }

    [Theory]
    [InlineData(0, 1, 0, 0, "odometry_invalid")]
    [InlineData(0, 1, 2, 0, "odometry_invalid")]
    [InlineData(double.NaN, 1, 1, 0, "odometry_invalid")]
    [InlineData(0, 1e8, 1, 0, "odometry_invalid")]
    [InlineData(0, 1, 1, 50, "odometry_invalid")]
    [InlineData(0.001, 1, 1, 25, "odometry_jump")]
    [InlineData(0, 0, 1, 0, "odometry_jump")]
    [InlineData(3, 1, 1, 0, "odometry_jump")]
    public void A_short_occlusion_is_dropped_and_ridden_through(double x, double z, double w, double roll, string fault)
    {
        Accepts(Hover);

        During(0.05, () => Assert.False(Accepts(new(0, new(x, 0, z), new(0, 0, 0, w), Along(3, roll)))));

        Assert.Equal(new BodyState(Hover.Position, Hover.Orientation, default), _input.State);
        Assert.True(Accepts(Hover));
        Assert.Equal(Enumerable.Repeat(fault, 10), _log.Faults);
    }

    [Fact]
    public void A_lasting_jump_leaves_the_vehicle_where_it_is_until_time_restarts()
    {
        Accepts(Hover);

        During(0.5, () => Accepts(Hover with { Position = new(3, 0, 1) }));

        Assert.Equal((new Vec3(3, 0, 0), Hover.Position), (_input.JumpWorld, _input.State.PositionWorld));
        Assert.Equal(("odometry_relocated", false), (_log.Faults[^1], _input.JustFound));

        _now -= 5000 * Millisecond;
        Assert.True(Accepts(Hover));
        Assert.Equal(("time_reset", default), (_log.Faults[^1], _input.JumpWorld));
    }

    [Fact]
    public void A_pose_that_repeats_in_motion_is_dropped()
    {
        Accepts(Hover with { Twist = AlongX(0.5) });

        Assert.False(Accepts(Hover with { Twist = AlongX(0.5) }));
        Assert.Equal(["odometry_frozen"], _log.Faults);
    }

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 0)]
    public void A_twist_in_the_world_frame_is_replaced_and_warned_of_unless_declared(bool declared, int warnings)
    {
        _input = new(new() { TwistInWorld = declared }, _time, _log);
        double x = 0;

        During(2.5, () => Assert.True(
            Accepts(new(0, new(x += 0.4 * Step, 0, 1), Rotation.FromRollPitchYaw(0, 0, Math.PI / 2), AlongX(0.4)))));

        Assert.Equal(Enumerable.Repeat("odometry_twist_mismatch", warnings), _log.Faults);
        AssertNear(Along(1, -0.4), _input.State.TwistBody, 1e-9);
    }

    [Fact]
    public void Ned_and_frd_become_enu_and_flu()
    {
        // 1 m north, 2 m east and 3 m up; level and heading east; sliding right, sinking and turning right.
        _input = new(new() { Ned = true }, _time, _log);

        Accepts(new(0, new(1, 2, -3), Rotation.FromRollPitchYaw(0, 0, Math.PI / 2), new(0.1, 0.2, 0.3, 0, 0, 0.4)));

        Assert.Equal(new Vec3(2, 1, 3), _input.State.PositionWorld);
        AssertNear(Rotation.Identity, _input.State.Attitude, 1e-12);
        AssertNear(new Vec6(0.1, -0.2, -0.3, 0, 0, -0.4), _input.State.TwistBody, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-3)]
    [InlineData(-9_000)]
    [InlineData(60_000)]
    public void One_bad_stamp_is_skipped_without_a_reset(long milliseconds)
    {
        Accepts(Hover);

        Assert.False(Accepts(Hover with { Stamp = _now + milliseconds * Millisecond }));
        Assert.True(Accepts(Hover));

        Assert.Equal(["odometry_out_of_order"], _log.Faults);
        Assert.Equal((_now, false), (_time.Stamp, _time.Restarted));
    }

    [Fact]
    public void The_largest_jump_must_be_positive() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new OdometryInput(new() { LargestJump = 0 }, _time, _log));

    [Fact]
    public void A_sensor_that_is_off_centre_and_turned_gives_the_centres_state()
    {
        // The body faces along y and yaws at 1 rad/s about its centre. The sensor is 0.5 m ahead, and faces along -x.
        Rotation left = Rotation.FromRollPitchYaw(0, 0, Math.PI / 2);
        var sample = new OdometrySample(0, new(1, 2.5, 3), left * left, new(0.5, 0, 0, 0, 0, 1));
        Accepts(sample);

        _input.Mount(new(new(0.5, 0, 0), left));

        AssertNear(new Vec3(1, 2, 3), _input.State.PositionWorld, 1e-12);
        Assert.True(_input.IsRemounted);
        Assert.True(Accepts(sample));
        Assert.Equal((true, false, false), (_input.JustFound, _input.IsContinuous, _input.IsRemounted));
        AssertNear(left, _input.State.Attitude, 1e-12);
        AssertNear(Along(5, 1), _input.State.TwistBody, 1e-12);
        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void The_same_mounting_again_interrupts_nothing()
    {
        Accepts(Hover);

        _input.Mount(RigidTransform.Identity);

        Accepts(Hover);
        Assert.Equal((false, true), (_input.JustFound, _input.IsContinuous));
    }

    [Theory]
    [InlineData(2, 1, 1, 2)]
    [InlineData(1e200, 1, 1, 0)]
    [InlineData(2, 0, 1, 0)]
    [InlineData(2, 1, 0, 0)]
    public void Another_nodes_jumps_are_adopted_if_they_are_possible(double shift, double world, double body, double x)
    {
        _input.Grounded = true;

        _input.Adopt(new(new(0, 0, 0, world), new(shift, 0, 0), new(0, 0, 0, body)));

        Accepts(Hover);
        Assert.Equal((x, x != 0), (_input.State.PositionWorld.X, _input.JustFound));
    }

    [Fact]
    public void Jumps_of_its_own_are_not_given_up_for_anothers()
    {
        _input.Adopt(FrameCorrection.None with { ShiftWorld = new(2, 0, 0) });

        _input.Adopt(FrameCorrection.None with { ShiftWorld = new(5, 0, 0) });

        Assert.Equal(2, _input.Correction.ShiftWorld.X);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1.8, 0)]
    [InlineData(2.3, 1)]
    public void Only_a_start_upside_down_is_warned_of(double roll, int warnings)
    {
        During(0.05, () => Accepts(Hover with { Orientation = Rotation.FromRollPitchYaw(roll, 0, 0) }));

        Assert.Equal(Enumerable.Repeat("odometry_upside_down", warnings), _log.Faults);
    }

    [Theory]
    [InlineData("body", "world", "twist_frame to world")]
    [InlineData("body", "mixed", "twist_frame to mixed")]
    [InlineData("world", "body", "twist_frame to body")]
    [InlineData("world", "mixed", "twist_frame to mixed")]
    [InlineData("mixed", "world", "twist_frame to world")]
    [InlineData("body", "body", null)]
    [InlineData("world", "world", null)]
    [InlineData("mixed", "mixed", null)]
    public void A_twist_in_another_frame_than_is_set_gets_the_setting_named(string set, string sent, string? advice)
    {
        _input = new(new() { TwistInWorld = set != "body", RateInBody = set == "mixed" }, _time, _log);

        Sways(1.5, sent);

        Assert.Equal(advice is not null, _input.TwistIsWrong);
        Assert.Equal(advice is null ? [] : ["odometry_twist_mismatch"], _log.Faults.Distinct());
        Assert.Contains(advice ?? "", _log.LastCause);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_verdict_on_a_twist_ends_when_it_or_the_mounting_is_mended(bool remounted)
    {
        Sways(1.2, "world");

        if (remounted)
        {
            _input.Mount(new(new(0.001, 0, 0), Rotation.Identity));
        }
        else
        {
            Sways(3, "body");
        }

        Assert.False(_input.TwistIsWrong);
        _log.Faults.Clear();
        Sways(remounted ? 0 : 1.5, "body");
        Assert.Empty(_log.Faults);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0, 1)]
    public void Either_half_of_a_mounting_counts_and_the_origin_stays_the_origin(double ahead, double yaw)
    {
        OdometrySettings settings = new()
        {
            SensorPositionBody = new(ahead, 0, 0),
            BodyFromSensor = Rotation.FromRollPitchYaw(0, 0, yaw),
        };

        settings.TryRead(Hover, out BodyState state);
        settings.TryRead(Hover with { Position = default }, out BodyState unseen);

        AssertNear(new Vec3(-ahead, 0, 1), state.PositionWorld, 1e-12);
        AssertNear(Rotation.FromRollPitchYaw(0, 0, -yaw), state.Attitude, 1e-12);
        Assert.Equal(default, unseen.PositionWorld);
    }

    [Fact]
    public void A_twist_that_is_to_be_derived_may_be_anything()
    {
        _input = new(new() { DeriveTwist = true }, _time, _log);

        Assert.True(Accepts(Hover with { Twist = AlongX(double.NaN) }));
    }

    [Fact]
    public void Impossible_settings_are_refused()
    {
        OdometrySettings[] wrong =
        [
            new() { LargestAge = -1 }, new() { HiddenDelay = -1 }, new() { BodyFromSensor = default },
            new() { SensorPositionBody = new(double.NaN, 0, 0) },
        ];

        Assert.All(
            wrong, each => Assert.Throws<ArgumentOutOfRangeException>(() => new OdometryInput(each, _time, _log)));
    }

    private void Sways(double seconds, string frame) => During(seconds, () =>
    {
        (Vec3 position, Rotation attitude, Vec6 body) = Sway.At((_now + Period - Epoch) / 1e9);
        Vec6 world = attitude.Rotate(body);
        Vec6 twist = frame == "body" ? body : frame == "world" ? world : new(world.Linear, body.Angular);
        Accepts(new(0, position, attitude, twist));
    });

    private bool Accepts(in OdometrySample sample) => _input.TryAccept(sample, _now += Period);
}
