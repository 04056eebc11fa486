using Omav.Control.Tests.Allocation;

namespace Omav.Control.Tests.Tracking;

/// <summary>Take-off, landing, holding and stamped trajectories, for a vehicle that stands at (1, 2, 3).</summary>
public class PoseTrackerOrderTests
{
    private static readonly Vec3 Here = new(1, 2, 3);
    private static readonly Rotation Heading = Rotation.FromRollPitchYaw(0, 0, 2);

    private readonly FlightLog _log = new();
    private PoseTracker _tracker;
    private long _now = Epoch;
    private long _stampOffset;
    private PoseReference _reference;
    private PoseTracking _tracking;

    public PoseTrackerOrderTests() => _tracker = new(RigidBody.Omav, new(), _log);

    [Theory]
    [InlineData(1, 1.2, 0.5)]
    [InlineData(0.4, 0.25, 0.25)]
    public void A_take_off_climbs_straight_up_within_the_speed_limit(double height, double limit, double fastest)
    {
        (_tracker.TakeOffHeight, _tracker.SpeedLimit) = (height, Vec6.Of(limit, 3));
        Arm(sitting: true);
        Assert.Equal(FlightIntent.Wait, _tracker.Intent);

        Assert.Null(_tracker.TakeOff(_now));

        double peak = 0;
        During(3.3, () => peak = Math.Max(peak, Sample().TwistWorld[2]));
        Assert.InRange(peak, 0.9 * fastest, fastest);
        AssertNear(Here + height * Vec3.Up, _reference.PositionWorld, 1e-9);
        AssertNear(Heading, _reference.Attitude, 1e-9);
        Assert.Equal(FlightIntent.Fly, _tracker.Intent);
        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void Orders_are_refused_with_the_reason()
    {
        Sample();
        Assert.Contains("not armed", _tracker.TakeOff(_now));
        Assert.Contains("not armed", _tracker.Halt(land: true, _now));
        Assert.Equal(FlightIntent.Wait, _tracker.Intent);

        Fly();
        Assert.Contains("flying already", _tracker.TakeOff(_now));
        Assert.Contains("no usable odometry", _tracker.Halt(land: true, _now + 1100 * Millisecond));
        Assert.Equal(FlightIntent.Fly, _tracker.Intent);

        _tracker.OnStatus(FlightState.Stopped);
        Assert.Contains("allocation/resume", _tracker.TakeOff(_now));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_takes_off_again_from_a_landing_or_from_the_ground(bool landing)
    {
        Fly();
        if (landing)
        {
            _tracker.Halt(land: true, _now);
        }
        else
        {
            _tracker.OnNotice(PilotNotice.None, armed: true, sitting: true, _now);
        }

        Assert.Null(_tracker.TakeOff(_now));

        Assert.Equal(FlightIntent.Fly, _tracker.Intent);
        AssertNear(Here, Sample().PositionWorld, 1e-3);
    }

    [Theory]
    [InlineData(true, FlightIntent.Land)]
    [InlineData(false, FlightIntent.Wait)]
    public void A_halt_overrules_a_stream_of_goals_until_that_pauses(bool land, FlightIntent intent)
    {
        Fly();

        Assert.Null(_tracker.Halt(land, _now));
        for (int i = 0; i < 3; i++)
        {
            During(0.9, () => Sample());
            Goal(5);
        }

        Assert.Equal((Here, intent), (Sample().PositionWorld, _tracker.Intent));
        Assert.Equal(["reference_overruled"], _log.Faults.Distinct());

        During(1.1, () => Sample());
        Goal(6);
        Assert.Equal((6, FlightIntent.Fly), (Sample().PositionWorld.X, _tracker.Intent));
    }

    [Fact]
    public void Restarted_during_a_landing_it_goes_on_landing()
    {
        Goal(5);

        _tracker.OnStatus(FlightState.Landing, now: _now);
        Goal(5);

        Assert.Equal((Here, FlightIntent.Land), (Sample().PositionWorld, _tracker.Intent));
        _tracker.OnStatus(FlightState.Disarmed);
        Assert.Equal(FlightIntent.Wait, _tracker.Intent);
    }

    [Theory]
    [InlineData("Armed", 1.9, true, false)]
    [InlineData("Armed", 2.1, false, true)]
    [InlineData("None", 2.1, true, false)]
    [InlineData("Disarmed", 0, false, false)]
    public void An_old_goal_does_not_survive_arming(string notice, double age, bool kept, bool reported)
    {
        Goal(5);
        During(age, () => Sample());

        _tracker.OnNotice(Enum.Parse<PilotNotice>(notice), armed: true, sitting: true, _now);

        Assert.Equal(kept, _tracker.Track.IsCommanded);
        Assert.Equal(reported ? ["reference_dropped"] : [], _log.Faults);
    }

    [Fact]
    public void A_sitting_vehicle_is_commanded_nothing_until_it_has_a_goal()
    {
        Arm(sitting: true);

        _tracker.TryUpdate(new(0, Here, Heading, AlongX(0.1)), _now += Period, out _, out _tracking);
        Assert.Equal(default, _tracking.Wrench);

        Goal(5);
        Sample();
        Assert.True(Heading.Rotate(_tracking.Wrench)[0] > 1);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(500, false)]
    [InlineData(500, true)]
    [InlineData(-7, true)]
    public void A_trajectory_may_be_stamped_by_either_clock(long odometryAhead, bool byOdometry)
    {
        _stampOffset = odometryAhead * 1000 * Millisecond;
        During(0.1, () => Sample());

        _tracker.OnTrajectory(Line(from: 1), _now + (byOdometry ? _stampOffset : 0) + 1000 * Millisecond, _now);
        During(3, () => Sample());

        Assert.Equal(1 + 2 * 0.5, _reference.PositionWorld.X, 0.01);
        Assert.Empty(_log.Faults);
    }

    [Theory]
    [InlineData(29, 1, null)]
    [InlineData(31, 1, "over 30 s ahead")]
    [InlineData(-0.4, 4, null)]
    [InlineData(-2, 1, "so old")]
    [InlineData(-2, 0.1, null)]
    [InlineData(-12, -4, null)]
    [InlineData(-12, 1, "so old")]
    public void One_that_began_without_it_is_joined_only_where_it_is(double lead, double from, string? refusal)
    {
        During(0.1, () => Sample());
        _now += 20_000 * Millisecond;
        Sample();

        _tracker.OnTrajectory(Line(from), _now + (long)(1e9 * lead), _now);

        Assert.Equal(refusal is null, _tracker.Track.IsCommanded);
        Assert.Contains(refusal ?? "", _log.LastCause);
    }

    [Fact]
    public void A_lone_goal_is_taken_however_old_its_stamp()
    {
        Sample();

        _tracker.OnTrajectory(Line(from: 4).AsSpan(0, 1), _now - 5000 * Millisecond, _now);

        Assert.True(_tracker.Track.IsCommanded);
    }

    [Theory]
    [InlineData(0.05, false)]
    [InlineData(1.5, true)]
    public void A_reference_leans_only_as_far_as_the_rotors_hold_and_keeps_its_yaw_rate(double roll, bool limited)
    {
        var body = new RigidBody(4.1, new(0.18, 0.18, 0.3));
        AttainableWrenches rotors = new Allocator(Airframes.Hexarotor(30)).Attainable;
        _tracker = new(body, new(), _log) { AttitudeLimit = new(rotors, body) };
        Vec6 motion = Vec6.Of(0.1, 0.1);
        _tracker.Track.Command([new(0, new(Here, Rotation.FromRollPitchYaw(roll, 0, 0), motion, motion), true)], 0);

        Sample();

        Vec6 kept = limited ? new(0.1, 0.1, 0.1, 0, 0, 0.1) : motion;
        Assert.InRange(Rotation.Identity.TiltTo(_reference.Attitude), 0.04, Math.PI / 6);
        AssertNear(kept, _reference.TwistWorld, 1e-9);
        AssertNear(kept, _reference.AccelerationWorld, 1e-9);
        Assert.Equal(limited ? ["reference_too_steep"] : [], _log.Faults);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    public void A_late_sample_is_compared_with_the_reference_of_now_and_with_the_commands_since(long late)
    {
        _stampOffset = -late * Millisecond;
        During(1.5, () => Sample());
        _tracker.OnTrajectory(Line(from: 1), _now, _now);
        During(1, () => Sample());

        _tracker.OnStatus(FlightState.Tracking, Along(2, 4.58 * 2), _now);
        Sample();

        Assert.Equal(1 + 0.5 * 1.005, _reference.PositionWorld.X, 1e-6);
        Assert.Equal(late > 0 ? 2 * Step : 0, _tracking.VelocityError[2], 1e-6);
    }

    [Fact]
    public void A_leap_of_the_stamps_does_not_skip_a_trajectory_ahead()
    {
        During(0.1, () => Sample());
        _tracker.OnTrajectory(Line(from: 1), 0, _now);
        During(1, () => Sample());

        _stampOffset = 5000 * Millisecond;
        During(1, () => Sample());

        Assert.Equal(2, _reference.PositionWorld.X, 0.02);
    }

    [Fact]
    public void Armed_in_the_air_with_no_goal_it_may_take_off_and_once_it_has_sat_down_again_too()
    {
        Arm(sitting: false);
        Assert.Null(_tracker.TakeOff(_now));
        During(0.01, () => Sample());
        Assert.NotNull(_tracker.TakeOff(_now));

        _tracker.OnNotice(PilotNotice.Disarmed, armed: false, sitting: true, _now);
        Arm(sitting: false);

        Assert.Null(_tracker.TakeOff(_now));
    }

    [Fact]
    public void Having_no_odometry_is_the_first_reason_that_is_given()
    {
        Fly();

        Assert.Contains("no usable odometry", _tracker.TakeOff(_now + 1100 * Millisecond));
    }

    [Fact]
    public void A_notice_of_arming_is_enough_before_the_first_status()
    {
        Sample();

        _tracker.OnNotice(PilotNotice.Armed, armed: true, sitting: true, _now);

        Assert.Null(_tracker.TakeOff(_now));
    }

    [Fact]
    public void Before_any_odometry_no_stamp_is_known_to_be_wrong()
    {
        _tracker.OnTrajectory(Line(from: 1), _now + 60_000 * Millisecond, _now);

        Assert.True(_tracker.Track.IsCommanded);
    }

    /// <summary>Ten seconds along x at 0.5 m/s.</summary>
    private static Waypoint[] Line(double from) =>
    [
        .. Enumerable.Range(0, 11).Select(
            t => new Waypoint(t, new(Here with { X = from + 0.5 * t }, Heading, AlongX(0.5), default), true)),
    ];

    private void Arm(bool sitting)
    {
        _tracker.OnNotice(PilotNotice.Armed, armed: true, sitting, _now);
        _tracker.OnStatus(FlightState.Tracking);
        Sample();
    }

    private void Fly()
    {
        Arm(sitting: false);
        Goal(5);
        Sample();
    }

    private void Goal(double x) => _tracker.OnTrajectory([new(0, new(Here with { X = x }, Heading), false)], 0, _now);

    private PoseReference Sample()
    {
        _now += Period;
        _tracker.TryUpdate(new(_now + _stampOffset, Here, Heading, default), _now, out _reference, out _tracking);
        return _reference;
    }
}
