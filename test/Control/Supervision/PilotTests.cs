using Omav.Control.Tests.Allocation;
using static Omav.Control.FlightState;

namespace Omav.Control.Tests.Supervision;

public class PilotTests
{
    private static readonly Vec6 Weight = Along(2, DataSheet.Weight);

    [Fact]
    public void Arming_needs_odometry_and_a_live_upstream()
    {
        var rig = new PilotRig();
        Assert.Contains("no usable odometry", rig.Pilot.Arm(rig.Now));
        rig.Sample();
        Assert.Contains("no jerk_cmd", rig.Pilot.Arm(rig.Now));
        rig.Pass();
        During(0.1, () => rig.Sample());
        Assert.Contains("no jerk_cmd", rig.Pilot.Arm(rig.Now));

        rig.Pass();
        Assert.Equal((PilotResult.Status, default), (rig.Sample(), rig.Produced));
        Assert.Null(rig.Pilot.Arm(rig.Now));
        Assert.Empty(rig.Log.Notes);
    }

    [Fact]
    public void A_vehicle_that_cannot_hover_says_so_and_does_not_arm()
    {
        var rig = new PilotRig(body: new(30, new(1, 1, 1)));
        rig.Pass();

        Assert.Contains("cannot lift", rig.Pilot.Arm(rig.Now));
        AssertNoted(rig, "cannot hover", isError: false);
    }

    [Fact]
    public void Thrust_rises_evenly_from_nothing_after_each_arming()
    {
        var rig = new PilotRig(new() { SpoolTime = 0.5 });
        rig.Command = rig.Command with { Wrench = Along(2, 3) };
        for (int flight = 0; flight < 2; flight++)
        {
            rig.Pass();
            rig.Pilot.Arm(rig.Now);

            During(0.25, () => rig.Pass());
            Assert.Equal(Spooling, rig.Pilot.State);
            AssertNear(0.5 * Weight, rig.Produced, 0.5);

            During(0.3, () => rig.Pass());
            Assert.Equal(FlightState.Tracking, rig.Pilot.State);
            AssertNear(Weight + Along(2, 3), rig.Produced, 1e-6);

            Assert.Equal(PilotResult.Command, rig.Pilot.Disarm(rig.Now));
            Assert.Equal((Disarmed, default, default), (rig.Pilot.State, rig.Produced, rig.Pilot.Actuation.Wrench));
        }
    }

    [Fact]
    public void Without_a_spool_time_the_weight_is_carried_at_once()
    {
        var rig = new PilotRig(new() { SpoolTime = 0 });
        rig.Pass();
        rig.Pilot.Arm(rig.Now);

        Assert.Equal(PilotResult.Command, rig.Sample());
        AssertNear(Weight, rig.Produced, 1e-6);
        Assert.Equal((PilotResult.Command, FlightState.Tracking), (rig.Pass(), rig.Pilot.State));
    }

    [Fact]
    public void Losing_odometry_while_spooling_disarms()
    {
        var rig = new PilotRig();
        rig.Pass();
        rig.Pilot.Arm(rig.Now);
        During(0.2, () => rig.Pass());

        During(0.11, () => rig.Wait());

        Assert.Equal((Disarmed, default), (rig.Pilot.State, rig.Produced));
        AssertNoted(rig, "before take-off", isError: true);
    }

    [Theory]
    [InlineData(false, false, FlightState.Tracking)]
    [InlineData(true, false, Pushing)]
    [InlineData(true, true, ContactLost)]
    public void A_command_is_flown_once_with_the_weight_and_less_the_bias(bool pushing, bool lost, FlightState state)
    {
        var rig = PilotRig.Flying();
        Vec6 wrench = new(1, -2, 3, 0.1, -0.2, 0.3);
        rig.Command = rig.Command with
        {
            Wrench = wrench,
            Bias = AlongX(0.4),
            Jerk = AlongX(7),
            Pushing = pushing,
            ContactLost = lost,
        };

        During(0.1, () => Assert.Equal(PilotResult.Command, rig.Pass()));

        AssertNear(wrench + Weight - AlongX(0.4), rig.Produced, 1e-6);
        Assert.Equal((state, rig.Now, AlongX(7)), (rig.Pilot.State, rig.Pilot.Stamp, rig.Pilot.Actuation.Jerk));
        Assert.Equal(PilotResult.None, rig.Answer());
        Assert.Empty(rig.Log.Faults);
    }

    [Theory]
    [InlineData(double.NaN, 0, 0)]
    [InlineData(0, double.NaN, 0)]
    [InlineData(0, 0, double.NaN)]
    public void A_command_that_is_not_finite_is_dropped(double wrench, double bias, double jerk)
    {
        var rig = PilotRig.Flying();
        rig.Command = rig.Command with { Wrench = AlongX(wrench), Bias = AlongX(bias), Jerk = AlongX(jerk) };

        Assert.Equal((PilotResult.None, false), (rig.Pass(), rig.Pilot.HeardCommand));
        Assert.Equal(["jerk_cmd_invalid"], rig.Log.Faults);
    }

    [Theory]
    [InlineData(79, true)]
    [InlineData(80, false)]
    [InlineData(-79, true)]
    [InlineData(-80, false)]
    public void A_command_is_heard_only_if_it_answers_a_recent_sample(long lateMilliseconds, bool heard)
    {
        var rig = PilotRig.Flying();

        rig.Answer(lateMilliseconds);

        Assert.Equal(heard, rig.Pilot.HeardCommand);
    }

    [Theory]
    [InlineData(0, 17)]
    [InlineData(50, 6)]
    public void The_upstream_timeout_runs_from_the_first_sample_that_is_owed_an_answer(long late, int samples)
    {
        var rig = PilotRig.Flying();
        rig.Answer(late);

        During((samples - 1) * Step, () => Assert.Equal(PilotResult.None, rig.Sample()));

        Assert.Equal((PilotResult.Command, Holding), (rig.Sample(), rig.Pilot.State));
    }

    [Fact]
    public void Without_commands_it_holds_its_pose_until_a_filter_that_has_heard_it_takes_over()
    {
        var rig = PilotRig.Flying();
        During(0.1, () => rig.Sample());
        AssertNear(Weight, rig.Produced, 1e-6);

        rig.Position += new Vec3(0, 0, 0.05);
        During(0.3, () => rig.Sample());
        Assert.InRange(rig.Produced[2] - DataSheet.Weight, -3, -0.5);

        PilotCommand inStep = rig.Command;
        rig.Command = inStep with { LastHeard = null };
        During(0.05, () => Assert.Equal((PilotResult.None, Holding), (rig.Pass(), rig.Pilot.State)));
        rig.Command = inStep;
        During(0.01, () => rig.Pass());
        Assert.Equal(FlightState.Tracking, rig.Pilot.State);
        Assert.Equal(["upstream_timeout"], rig.Log.Faults);
    }

    [Fact]
    public void When_time_restarts_it_holds_the_new_pose_and_still_misses_upstream()
    {
        var rig = PilotRig.Flying();
        During(0.1, () => rig.Sample());

        rig.Now -= 5000 * Millisecond;
        rig.Position += new Vec3(4, 0, 0);
        Assert.Equal(PilotResult.Command, rig.Sample());
        During(0.2, () => rig.Sample());

        Assert.Equal((Holding, rig.Now), (rig.Pilot.State, rig.Pilot.Stamp));
        AssertNear(Weight, rig.Produced, 1e-6);
    }

    [Theory]
    [InlineData(false, PilotResult.Command)]
    [InlineData(true, PilotResult.Status)]
    public void Without_odometry_the_failsafe_acts_on_every_tick_until_it_returns(bool silent, PilotResult result)
    {
        var rig = PilotRig.Flying(new() { SilentFailsafe = silent });
        During(0.1, () => Assert.Equal(PilotResult.None, rig.Wait()));

        During(0.2, () => Assert.Equal(result, rig.Wait()));
        Assert.Equal((Failsafe, rig.Now), (rig.Pilot.State, rig.Pilot.Stamp));
        Assert.Equal(silent, rig.Produced[2] > DataSheet.Weight - 1);
        Assert.Null(rig.Pilot.Arm(rig.Now));
        rig.Answer();
        Assert.False(rig.Pilot.HeardCommand);

        During(0.06, () => rig.Pass());
        Assert.Equal(FlightState.Tracking, rig.Pilot.State);
        Assert.Equal(["odometry_timeout"], rig.Log.Faults);
    }

    [Fact]
    public void Samples_that_cannot_be_believed_leave_the_failsafe_as_it_is_with_none()
    {
        (PilotRig rig, PilotRig blind) = (PilotRig.Flying(), PilotRig.Flying());
        rig.Position = new(double.NaN, 0, 0);

        During(1, () => Assert.Equal(PilotResult.None, rig.Sample()));
        During(1, () => blind.Wait());

        Assert.Equal((Failsafe, blind.Produced), (rig.Pilot.State, rig.Produced));
    }

    [Fact]
    public void A_clock_that_jumps_back_does_not_put_off_the_failsafe()
    {
        var rig = PilotRig.Flying();
        rig.Now -= 5000 * Millisecond;

        During(0.11, () => rig.Wait());

        Assert.Equal(Failsafe, rig.Pilot.State);
    }

    [Fact]
    public void Odometry_that_returns_behind_the_blind_commands_is_held_on_without_upstream()
    {
        var rig = PilotRig.Flying();
        rig.StampOffset = -300 * Millisecond;

        During(0.36, () => rig.Sample());

        Assert.Equal(Holding, rig.Pilot.State);
    }

    [Fact]
    public void A_descent_allows_for_the_speed_gained_before_the_timeout()
    {
        // The last command, 10 N down, acts for the 0.1 s of the timeout. To stop, that impulse must be undone.
        var rig = PilotRig.Flying(new() { DescentSpeed = 0 });
        rig.Command = rig.Command with { Wrench = Along(2, -10) };
        rig.Pass();
        double impulse = 0;

        During(3, () =>
        {
            rig.Wait();
            impulse += Step * rig.Pilot.Actuation.Wrench[2];
        });

        Assert.Equal(0, impulse / 4.58, 0.02);
        Assert.Equal(DataSheet.Weight, rig.Produced[2], 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_descent_backs_off_only_from_a_push(bool pushing)
    {
        var rig = PilotRig.Flying();
        rig.Command = rig.Command with { Wrench = AlongX(1), Pushing = pushing };
        During(1, () => rig.Pass());

        During(0.3, () => rig.Wait());

        Assert.Equal(pushing, rig.Pilot.Actuation.Wrench[2] > -0.1);
    }

    [Fact]
    public void A_descent_uses_the_bias_from_before_a_gust()
    {
        var rig = PilotRig.Flying();
        rig.Command = rig.Command with { Bias = Along(2, 0.3) };
        During(4, () => rig.Pass());
        rig.Command = rig.Command with { Bias = Along(2, -2) };
        During(0.1, () => rig.Pass());

        During(0.5, () => rig.Wait());

        AssertNear(Along(2, 0.3), rig.Pilot.Actuation.Bias, 0.02);
    }

    [Fact]
    public void A_clock_that_is_set_back_a_little_never_silences_the_commands_for_long()
    {
        var rig = PilotRig.Flying();
        rig.StampOffset = -300 * Millisecond;

        // The stamps are past the last good one after 0.3 s, but would never catch up with the blind ones.
        During(0.36, () => rig.Pass());

        Assert.Equal((FlightState.Tracking, rig.Now + rig.StampOffset), (rig.Pilot.State, rig.Pilot.Stamp));
    }

    [Fact]
    public void A_jump_is_believed_at_once_on_the_ground_and_not_in_flight()
    {
        (PilotRig grounded, PilotRig flying) = (new(), PilotRig.Flying());
        grounded.Pass();

        grounded.Position = flying.Position = new(9, 9, 9);

        Assert.Equal((PilotResult.Status, PilotResult.None), (grounded.Sample(), flying.Sample()));
        Assert.Equal(["odometry_jump"], flying.Log.Faults);
    }

    [Theory]
    [InlineData(1.9, true, "flying on")]
    [InlineData(2, false, "too long")]
    public void Restarted_in_flight_it_flies_on_only_if_that_was_just_now(double age, bool resumes, string note)
    {
        var rig = new PilotRig();
        rig.Command = rig.Command with { LastHeard = new(age, Flying: true, Vec6.Of(2 * Math.PI, 2 * Math.PI)) };

        Assert.Equal(resumes ? PilotResult.Command : PilotResult.None, rig.Pass());
        AssertNoted(rig, note, isError: !resumes);

        // Armed by hand, it must not spool up from nothing in the air.
        rig.Pilot.Arm(rig.Now);
        rig.Pass();
        AssertNear(Weight, rig.Produced, 1e-6);
        Assert.Equal(2 * Math.PI, rig.Pilot.Actuation.Allocator.Tilts[0], 1e-6);
    }

    [Fact]
    public void Armed_automatically_it_carries_the_weight_at_once_in_any_attitude()
    {
        var rig = new PilotRig(new() { AutoArm = true }) { Attitude = Rotation.FromRollPitchYaw(0.3, -0.2, 2) };

        rig.Pass();

        AssertNear(Weight, rig.Attitude.Rotate(rig.Produced), 1e-6);
    }

    [Fact]
    public void Just_started_it_is_silent_while_a_flight_could_be_resumed_and_then_reports_at_10_Hz()
    {
        var rig = new PilotRig();
        During(2 - Step, () => Assert.Equal((PilotResult.None, 0), (rig.Wait(), rig.Pilot.Stamp)));

        Assert.Equal(PilotResult.Status, rig.Wait());
        During(0.1 - Step, () => Assert.Equal(PilotResult.None, rig.Wait()));
        Assert.Equal(PilotResult.Status, rig.Wait());
    }

    [Fact]
    public void Each_setting_out_of_range_is_refused_by_name()
    {
        Pilot pilot = new PilotRig().Pilot;
        (PilotSettings Settings, string Name)[] bad =
        [
            (new() { SpoolTime = -1 }, "SpoolTime"),
            (new() { ResumeWindow = -1 }, "ResumeWindow"),
            (new() { OdometryTimeout = 0 }, "OdometryTimeout"),
            (new() { UpstreamTimeout = 0 }, "UpstreamTimeout"),
            (new() { DescentSpeed = -1 }, "DescentSpeed"),
            (new() { HoldWrenchLimit = default }, "HoldWrenchLimit"),
            (new() { HoldPowerLimit = 0 }, "HoldPowerLimit"),
            (new() { CollisionForce = 0 }, "CollisionForce"),
            (new() { FailsafeTimeout = 0 }, "FailsafeTimeout"),
            (new() { LongestResumedBlindness = -1 }, "LongestResumedBlindness"),
            (new() { LandingSpeed = 0 }, "LandingSpeed"),
            (new() { LargestArmingTilt = 0 }, "LargestArmingTilt"),
            (new() { LargestArmingForce = 0 }, "LargestArmingForce"),
        ];

        Assert.All(bad, each => Assert.Contains(
            each.Name, Assert.Throws<ArgumentOutOfRangeException>(() => pilot.Settings = each.Settings).Message));
        Assert.Equal(new(), pilot.Settings);
    }

    private static void AssertNoted(PilotRig rig, string text, bool isError)
    {
        Assert.Contains(text, Assert.Single(rig.Log.Notes).Text);
        Assert.Equal(isError, rig.Log.Notes[0].IsError);
    }
}
