namespace Omav.Control.Tests.Safety;

public class FilterStageTests
{
    private readonly FlightLog _log = new();
    private readonly FilterStage _stage;
    private FilterInput _errors = new() { Command = default, VelocityError = default, Exponent = Vec6.Of(-9, -9) };
    private long _now = Epoch;

    public FilterStageTests() => _stage = new(RigidBody.Omav, _log);

    [Fact]
    public void A_command_is_filtered_once_a_pass_until_it_is_too_old()
    {
        Assert.Equal(FilterOutcome.NoCommand, Pass());
        _stage.OnCommand(AlongX(1));

        During(0.1, () => Assert.Equal(FilterOutcome.Filtered, Pass()));
        Assert.Equal(FilterOutcome.Skipped, _stage.Update(new(_now, _errors, default, null), _now));

        // Each pass closes k_τ·dt, a tenth, of the gap.
        AssertNear(AlongX(1 - Math.Pow(0.9, 20)), _stage.Wrench, 1e-9);
        Pass();
        Assert.Equal(FilterOutcome.NoCommand, Pass());
        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void A_command_that_is_not_finite_is_dropped()
    {
        _stage.OnCommand(AlongX(1));

        _stage.OnCommand(AlongX(double.NaN));

        Assert.Equal(AlongX(1), _stage.Command);
        Assert.Equal(["wrench_cmd_invalid"], _log.Faults);
    }

    [Theory]
    [InlineData(FlightState.Disarmed, false, true)]
    [InlineData(FlightState.Spooling, false, true)]
    [InlineData(FlightState.Tracking, true, false)]
    [InlineData(FlightState.Pushing, true, false)]
    [InlineData(FlightState.ContactLost, true, false)]
    [InlineData(FlightState.Holding, true, true)]
    [InlineData(FlightState.Failsafe, true, true)]
    [InlineData(FlightState.Stopped, true, true)]
    public void It_remembers_the_pilots_status_and_shadows_a_pilot_that_flies_by_itself(
        FlightState state, bool flying, bool shadows)
    {
        Assert.True(_stage.StatusAge(_now) < 0);
        _stage.OnStatus(default, _now);

        _stage.OnStatus(new(_now, state, AlongX(3), AlongX(2), default), _now);

        Assert.Equal((flying, 0.25), (_stage.WasFlying, _stage.StatusAge(_now + 250 * Millisecond)));
        Assert.Equal(shadows ? (AlongX(3), AlongX(2)) : default, (_stage.Filter.Wrench, _stage.Disturbances.Bias));
    }

    [Theory]
    [InlineData(FlightState.Holding, Period, true)]
    [InlineData(FlightState.Holding, 0, false)]
    [InlineData(FlightState.Tracking, Period, false)]
    public void A_pass_that_the_pilot_has_already_flown_leaves_no_trace(FlightState state, long ahead, bool undone)
    {
        _stage.OnCommand(AlongX(1));
        _stage.OnStatus(new(_now + ahead, state, AlongX(3), default, default), _now);

        Pass();

        Assert.Equal(undone ? AlongX(3) : _stage.Wrench, _stage.Filter.Wrench);
    }

    [Fact]
    public void Restarted_in_flight_it_carries_on_from_what_the_pilot_flies()
    {
        _stage.OnStatus(new(_now, FlightState.Tracking, AlongX(3), AlongX(2), default), _now);

        Assert.Equal((AlongX(3), AlongX(2)), (_stage.Filter.Wrench, _stage.Disturbances.Bias));
    }

    [Fact]
    public void The_observer_counts_only_what_reached_the_rotors()
    {
        // At rest, with 5 N commanded, 2 N of bias taken off and 1 N not allocated, 2 N must push back.
        _stage.OnStatus(new(0, FlightState.Holding, AlongX(5), AlongX(2), AlongX(1)), _now);

        Command(2, AlongX(5));

        AssertNear(AlongX(-2), _stage.Disturbances.External, 1e-6);
        Assert.Equal(AlongX(2), _stage.Disturbances.Bias);
    }

    [Fact]
    public void A_compensated_bias_is_not_taken_for_a_push_that_speeds_the_vehicle_up()
    {
        _stage.OnStatus(new(0, FlightState.Holding, default, AlongX(6), default), _now);
        _errors = _errors with { Exponent = default };

        Command(Step, AlongX(1));

        Assert.Equal((AlongX(0.1), ActiveLimits.None), (_stage.Wrench, _stage.Active));
    }

    [Fact]
    public void The_bias_is_learnt_only_while_the_pilot_confirms_the_command()
    {
        _stage.OnStatus(new(_now, FlightState.Tracking, default, default, default), _now);
        Command(0.2 - Step, AlongX(3));
        Vec6 learnt = _stage.Disturbances.Bias;

        Command(0.5, AlongX(3));

        // At most the rate limit, 4 N/s, for the 0.2 s that a status counts.
        Assert.InRange(learnt[0], -0.8, -0.05);
        Assert.Equal(learnt, _stage.Disturbances.Bias);
    }

    [Fact]
    public void When_time_restarts_the_wrench_and_the_bias_stay_and_the_tank_is_full()
    {
        Pass();
        _stage.OnStatus(new(0, FlightState.Holding, AlongX(3), AlongX(2), default), _now);
        _stage.Tank.Limit(new(0, 0, 0, Power: 9), 1);

        _now -= 5000 * Millisecond;
        Pass();

        Assert.Equal((AlongX(3), AlongX(2)), (_stage.Filter.Wrench, _stage.Disturbances.Bias));
        Assert.Equal(2, _stage.Tank.Limit(default, Step));
    }

    [Fact]
    public void An_exponent_that_is_not_finite_is_counted()
    {
        _errors = _errors with { Exponent = AlongX(double.NaN) };

        Command(Step, default);

        Assert.Equal(ActiveLimits.BadInput, _stage.Active);
        Assert.Equal(["lle_invalid"], _log.Faults);
    }

    [Fact]
    public void Limits_that_conflict_are_counted()
    {
        // At 2 m/s an exponent of 20 calls for 40 N of braking.
        _errors = _errors with { VelocityError = AlongX(2), Exponent = AlongX(20) };

        Command(0.5, default);

        Assert.True(_stage.Active.HasFlag(ActiveLimits.Conflict));
        Assert.Equal(["limits_conflict"], _log.Faults.Distinct());
    }

    [Fact]
    public void What_the_envelope_adds_is_not_taken_for_an_outside_force()
    {
        // At rest, with nothing commanded and 6 N of braking, 6 N must push.
        During(2, () =>
        {
            Command(Step, default);
            Vec6 bias = _stage.Disturbances.Bias;
            _stage.OnStatus(new(_now, FlightState.Tracking, AlongX(-6) + bias, bias, default), _now);
        });

        AssertNear(AlongX(6), _stage.Disturbances.External, 0.01);
    }

    [Theory]
    [InlineData(0.3, 5, 5)]
    [InlineData(0.1, 5, 9)]
    [InlineData(0.3, 0, 9)]
    public void Far_behind_its_reference_a_blocked_tool_presses_with_the_blocked_force(
        double behind, double blockedForce, double force)
    {
        _stage.BlockedForce = blockedForce;

        Lean(new() { PoseError = AlongX(-behind), Tool = AlongX(-5) });

        Assert.Equal(force, _stage.Wrench[0], 1e-3);
    }

    [Fact]
    public void A_blocked_tool_that_a_wind_presses_on_eases_until_it_feels_the_blocked_force()
    {
        Lean(new() { PoseError = AlongX(-0.3), Tool = AlongX(-5) });

        // The wall answers the command and 2 N of wind.
        During(6, () =>
        {
            _stage.OnCommand(AlongX(9));
            Vec6 felt = AlongX(-_stage.Wrench[0] - 2);
            _stage.Update(new(_now += Period, _errors, default, felt) { PoseError = AlongX(-0.3) }, _now);
        });

        Assert.Equal(5 - 2, _stage.Wrench[0], 0.01);
    }

    [Fact]
    public void A_grip_that_becomes_a_commanded_push_is_not_cut_to_that_force()
    {
        void Press(bool pushing) => During(4, () =>
        {
            _stage.OnCommand(AlongX(9));
            _stage.Update(
                new(_now += Period, _errors, default, null) { PoseError = AlongX(-0.3), Pushing = pushing }, _now);
            _stage.OnStatus(new(_now, FlightState.Tracking, _stage.Wrench, _stage.Disturbances.Bias, default), _now);
        });

        Press(pushing: false);
        Assert.Equal(5, _stage.Wrench[0], 1e-3);

        Press(pushing: true);
        Assert.Equal(9, _stage.Wrench[0], 1e-3);
    }

    [Fact]
    public void A_blocked_vehicle_is_damped_across_the_contact_and_not_along_it()
    {
        Lean(new() { PoseError = AlongX(-0.3), Tool = AlongX(-5), Twist = new(0.01, 0.02, 0, 0, 0, 0) });

        AssertNear(new Vec6(5, -3 * 4.58 * 0.02, 0, 0, 0, 0), _stage.Wrench, 1e-3);
    }

    [Theory]
    [InlineData(true, 0, -0.4)]
    [InlineData(false, 0, 0)]
    [InlineData(true, 0.2, 0)] // a commanded torque is meant to act
    public void The_torque_of_a_contact_is_cancelled(bool compensates, double pushedTorque, double torque)
    {
        _stage.CompensatesToolTorque = compensates;

        Lean(new() { Pushing = true, Push = new(5, 0, 0, pushedTorque, 0, 0), Tool = new Vec6(-5, 0, 0, 0, 0.4, 0) });

        Assert.Equal(torque, _stage.Wrench[4], 1e-3);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0)]
    public void In_open_loop_failing_to_follow_is_no_fault(bool openLoop, int faults)
    {
        _stage.OpenLoop = openLoop;
        _stage.OnStatus(new(_now, FlightState.Tracking, default, default, default), _now);
        _stage.OnCommand(default);

        _stage.Update(new(_now += Period, _errors, default, null) { Push = AlongX(15) }, _now);

        Assert.Equal(faults, _log.Faults.Count);
    }

    [Theory]
    [InlineData(FlightState.Tracking, false)]
    [InlineData(FlightState.Stopped, true)]
    [InlineData(FlightState.Failsafe, true)]
    public void A_pilot_that_restarts_after_a_stop_or_blind_is_told_to_wait(FlightState state, bool waits)
    {
        _stage.OnStatus(new(_now, state, default, default, default), _now);

        Assert.Equal(waits, _stage.WasStopped);
    }

    [Fact]
    public void It_commands_no_more_than_the_rotors_can_give()
    {
        AttainableWrenches rotors = new Allocator(Allocation.Airframes.Hexarotor(10)).Attainable;
        var stage = new FilterStage(RigidBody.Omav, _log) { Attainable = rotors };

        During(1, () =>
        {
            stage.OnCommand(AlongX(9.5));
            stage.Update(new(_now += Period, _errors, default, null) { Attitude = Rotation.Identity }, _now);
        });

        // At best, all of the weight is carried by rotors that lean the right way.
        Assert.InRange(stage.Wrench[0], 3, 4.58 * 9.81 * Math.Tan(Math.PI / 18) + 1e-6);
    }

    /// <summary>The exponent is positive, so the limit allows no torque along the error's rate.</summary>
    [Theory]
    [InlineData(0.4, true)]
    [InlineData(0, false)]
    public void Only_a_torque_that_fights_a_contact_passes_the_power_limit(double felt, bool passes)
    {
        _errors = _errors with { VelocityError = Along(4, -0.3), Exponent = Vec6.Of(-9, 5) };

        foreach (Vec6 tool in (Vec6[])[default, new(-5, 0, 0, 0, felt, 0)])
        {
            During(2, () =>
            {
                _stage.OnCommand(Along(4, -0.5));
                _stage.Update(new(_now += Period, _errors, default, tool) { Pushing = tool != default }, _now);
            });
        }

        Assert.InRange(_stage.Wrench[4], passes ? -0.91 : 0, passes ? -0.89 : 3);
    }

    /// <summary>After the sensor has shown its zero, 9 N are commanded and the vehicle does not move.</summary>
    private void Lean(FilterPass pass)
    {
        foreach (Vec6? tool in (Vec6?[])[default(Vec6), pass.Tool])
        {
            During(2, () =>
            {
                _stage.OnCommand(AlongX(9));
                _stage.Update(pass with { Stamp = _now += Period, Errors = _errors, Tool = tool }, _now);
            });
        }
    }

    private FilterOutcome Pass() => _stage.Update(new(_now += Period, _errors, default, null), _now);

    private void Command(double seconds, Vec6 wrench) => During(seconds, () =>
    {
        _stage.OnCommand(wrench);
        Pass();
    });
}
