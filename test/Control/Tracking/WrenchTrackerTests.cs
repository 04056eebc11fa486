namespace Omav.Control.Tests.Tracking;

public class WrenchTrackerTests
{
    private static readonly BodyState Rest = new(default, Askew, default);
    private static readonly PoseTracking OnTarget = new() { Gains = new() };
    private static readonly SensorMounting Centred = new() { BodyFromSensor = Rotation.Identity };

    private WrenchTracker _tracker = new(RigidBody.Omav, Centred, new FlightLog());
    private long _now = Epoch;

    [Theory]
    [InlineData(4, AxisMode.ContactLost)]
    [InlineData(4.1, AxisMode.ContactLost)]
    [InlineData(5, AxisMode.Push)]
    [InlineData(0, AxisMode.Pose)]
    public void A_sensor_that_goes_silent_ends_the_push_and_only_a_new_one_starts_it_again(double next, AxisMode mode)
    {
        BeginPush();
        During(0.15, () => Pass(null));
        Assert.Contains("no wrench_meas", _tracker.Warning);
        Assert.Equal(AxisMode.ContactLost, Pass(-4).Mode);
        Assert.Contains("contact lost", _tracker.Warning);

        _tracker.OnPush(AlongX(next), _now);
        Pass(-4);

        Assert.Equal(mode, Pass(-4).Mode);
    }

    [Fact]
    public void A_push_on_an_axis_that_is_not_selected_is_ignored_with_a_warning()
    {
        _tracker.OnPush(Along(1, -4), _now);

        Pass(0);

        Assert.Equal(0, BitConverter.DoubleToInt64Bits(_tracker.Input.Reference[1]));
        Assert.Contains("selection", _tracker.Warning);
    }

    [Theory]
    [InlineData(2, null, true)]
    [InlineData(2, FlightState.Disarmed, true)]
    [InlineData(0.4, FlightState.Disarmed, false)]
    [InlineData(2, FlightState.Tracking, false)]
    public void An_offset_is_warned_of_before_take_off(double load, FlightState? state, bool warned)
    {
        if (state is { } known)
        {
            Report(known);
        }

        Pass(load);

        Assert.Equal(warned ? "the force sensor reads a load; tare it" : null, _tracker.Warning);
    }

    [Fact]
    public void Taring_needs_a_live_sensor_and_no_push()
    {
        Assert.Contains("no wrench_meas", _tracker.Tare());
        BeginPush();
        Assert.Contains("a push is under way", _tracker.Tare());
        During(0.1, () => Pass(-4));
        Assert.Equal(-4, _tracker.Input.Measured[0], 1e-9);

        _tracker.OnPush(default, _now);
        Pass(-4);
        Assert.Null(_tracker.Tare());
        During(2, () => Pass(-4));
        Assert.Equal(0, _tracker.Input.Measured[0], 0.02);
    }

    [Fact]
    public void A_push_commanded_on_the_ground_waits_and_a_disarm_ends_it()
    {
        _tracker.OnPush(AlongX(4), _now);
        Report(FlightState.Disarmed);
        Report(FlightState.Tracking);
        Report(FlightState.Holding);
        Assert.Equal(AlongX(4), _tracker.Push.Wrench);

        Report(FlightState.Disarmed);
        Assert.Equal(default, _tracker.Push.Wrench);
    }

    [Theory]
    [InlineData(FlightState.Pushing, true)]
    [InlineData(FlightState.Holding, false)]
    public void The_integral_is_kept_only_while_the_pilot_follows(FlightState state, bool kept)
    {
        BeginPush(felt: -3);
        During(0.5, () => Pass(-3));

        Report(state);
        Pass(-3);

        Assert.Equal(kept, Math.Abs(Pass(-3).Error) > 0.1);
    }

    [Theory]
    [InlineData(1, true, false, false, 1)]
    [InlineData(0.3, true, false, false, 0)]
    [InlineData(1, false, false, false, 0)]
    [InlineData(0.25, false, true, false, 0.25)]
    [InlineData(1, true, true, true, 7)]
    public void What_a_limit_holds_back_is_passed_to_the_controller(
        double gap, bool stopAtPowerLimit, bool saturated, bool rotorLimited, double withheld)
    {
        _tracker.StopAtPowerLimit &= stopAtPowerLimit;
        BeginPush();

        var status = new PilotStatus(_now, FlightState.Pushing, AlongX(3), default, Unallocated: AlongX(7));
        _tracker.OnStatus(status, AlongX(3 + gap), [saturated, false, false, false, false, false], rotorLimited);
        Pass(-4);

        Assert.Equal(AlongX(withheld), _tracker.Input.Withheld);
    }

    [Fact]
    public void A_repeated_stamp_is_skipped_and_a_restart_of_time_ends_the_push()
    {
        BeginPush();
        Assert.True(_tracker.Update(_now, Rest, OnTarget, _now).IsEmpty);

        _now -= 5000 * Millisecond;

        Assert.Equal((AxisMode.Pose, AlongX(1)), (Pass(1).Mode, _tracker.Input.Measured));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_push_that_comes_with_a_restart_of_time_starts_afresh(bool lost)
    {
        BeginPush(felt: -3);
        During(0.5, () => Pass(lost ? null : -3));

        _now -= 5000 * Millisecond;
        _tracker.OnPush(AlongX(4), _now);
        Pass(-3);

        AxisTracking axis = Pass(-3);
        Assert.Equal(AxisMode.Push, axis.Mode);
        Assert.Equal(0, axis.Error, 0.02);
    }

    [Fact]
    public void Two_axes_push_and_lose_contact_as_one_does()
    {
        _tracker.Selection = Vec6.Of(1, 0);
        _tracker.OnPush(new(4, 4, 0, 0, 0, 0), _now);
        Pass(0);
        Assert.Contains("a push is under way", _tracker.Tare());

        During(0.15, () => Pass(null));
        Pass(0);
        Assert.Contains("contact lost", _tracker.Warning);
    }

    [Fact]
    public void A_stream_of_pushes_that_stops_does_not_stay_active()
    {
        During(0.02, () => BeginPush());

        During(0.5, () => Pass(-4));

        Assert.Equal(AxisMode.Pose, Pass(-4).Mode);
    }

    [Fact]
    public void A_push_in_the_world_frame_is_turned_into_the_bodys_whichever_axis_is_selected()
    {
        _tracker.OnPush(AlongX(4), _now, inWorld: true);

        Pass(0);

        AssertNear(AlongX(4), Askew.Rotate(_tracker.Input.Reference), 1e-12);
    }

    [Fact]
    public void A_stop_ends_the_push()
    {
        Report(FlightState.Tracking);
        BeginPush();

        Report(FlightState.Stopped);

        Assert.Equal(default, _tracker.Push.Wrench);
    }

    [Theory]
    [InlineData("Armed", 1.9, 4)]
    [InlineData("Armed", 2.1, 0)]
    [InlineData("None", 2.1, 4)]
    [InlineData("Disarmed", 0, 0)]
    public void An_old_push_does_not_survive_arming(string notice, double age, double left)
    {
        _tracker.OnPush(AlongX(4), _now);

        _tracker.OnNotice(Enum.Parse<PilotNotice>(notice), _now + (long)(1e9 * age));

        Assert.Equal(AlongX(left), _tracker.Push.Wrench);
    }

    [Theory]
    [InlineData(4, 1.9, 0)]
    [InlineData(4, 2.1, 4)]
    [InlineData(0, 0.1, 4)]
    public void An_overruled_push_returns_only_after_a_pause_or_a_zero(double between, double pause, double left)
    {
        _tracker.OnPush(AlongX(4), _now);
        _tracker.Push.Overrule();
        _tracker.Push.Overrule();

        _tracker.OnPush(AlongX(between), _now += 1000 * Millisecond);
        _tracker.OnPush(AlongX(4), _now + (long)(1e9 * pause));

        Assert.Equal(AlongX(left), _tracker.Push.Wrench);
    }

    [Theory]
    [InlineData(null, -3)]
    [InlineData(-5.0, -4)]
    public void An_observer_stands_in_for_the_sensor_in_flight_only(double? envelopes, double felt)
    {
        _tracker = new(RigidBody.Omav, Centred, new FlightLog()) { Observer = new(new FlightLog()) };
        _tracker.OnPush(AlongX(4), _now);
        Pass(null);
        Assert.Contains("the observer needs", _tracker.Warning);
        Assert.Contains("only in flight", _tracker.Tare());

        _tracker.OnPush(AlongX(5), _now);
        During(0.1, () =>
        {
            if (envelopes is { } quicker)
            {
                _tracker.OnEnvelope(AlongX(quicker));
            }

            PilotStatus status = new() { State = FlightState.Tracking, External = AlongX(-4), Bias = AlongX(-1) };
            _tracker.OnStatus(status, default, new bool[6], false);
            Pass(null);
        });

        Assert.True(_tracker.Input.SensorAlive);
        Assert.Equal(felt, _tracker.Input.MeasuredFast[0], 0.1);
    }

    [Theory]
    [InlineData(-4, false, true)]
    [InlineData(4, false, false)]
    [InlineData(4, true, true)]
    [InlineData(double.NaN, false, true)]
    public void A_sensor_that_the_motion_contradicts_ends_the_push_except_in_replay(
        double observed, bool openLoop, bool believed)
    {
        _tracker.OpenLoop = openLoop;
        BeginPush();

        During(1.6, () =>
        {
            PilotStatus status = new() { State = FlightState.Pushing, External = AlongX(observed) };
            _tracker.OnStatus(status, default, new bool[6], false);
            Pass(-4);
        });

        Assert.Equal(believed, _tracker.Input.SensorAlive);
        Assert.Equal(!believed, _tracker.Warning?.Contains("not believed") ?? false);
    }

    private void BeginPush(double felt = -4)
    {
        _tracker.OnPush(AlongX(4), _now);
        Pass(felt);
        Assert.Equal(AxisMode.Push, Pass(felt).Mode);
    }

    private void Report(FlightState state) => _tracker.OnStatus(new() { State = state }, default, new bool[6], false);

    private AxisTracking Pass(double? felt)
    {
        if (felt is { } x)
        {
            _tracker.Sensor.Add(AlongX(x));
        }

        return _tracker.Update(_now += Period, Rest, OnTarget, _now)[0];
    }
}
