namespace Omav.Control.Tests.Supervision;

public class PilotStartTests
{
    private const double Weight = 4.58 * 9.81;

    [Theory]
    [InlineData(0.2, null)]
    [InlineData(1, "level")]
    [InlineData(3, "upright")]
    public void It_arms_only_near_level(double roll, string? check)
    {
        var rig = new PilotRig { Attitude = Rotation.FromRollPitchYaw(roll, 0, 2) };

        During(0.5, () => rig.Pass());

        Assert.Equal(check, rig.Pilot.FailedCheck(rig.Now)?.Name);
    }

    [Fact]
    public void Armed_it_sits_until_it_is_told_to_fly()
    {
        PilotRig rig = Sitting();

        rig.Pilot.Intent = FlightIntent.Fly;
        During(1, () => rig.Pass());

        Assert.Equal(Weight, rig.Produced[2], 0.01);
    }

    /// <summary>With 70% of its weight it falls at 2.9 m/s².</summary>
    [Fact]
    public void Or_until_nothing_holds_it()
    {
        PilotRig rig = Sitting();

        During(0.15, () =>
        {
            rig.Twist -= Along(2, 2.9 * Step);
            rig.Position += Step * rig.Twist.Linear;
            rig.Pass();
        });

        Assert.InRange(rig.Produced[2], 0.99 * Weight, 2 * Weight);
    }

    [Fact]
    public void Beside_another_pilot_not_even_auto_arm_starts_it()
    {
        var rig = new PilotRig(new() { AutoArm = true });
        rig.Pilot.Rival = Rival.Disarmed;

        During(3, () => Assert.NotEqual(PilotResult.Command, rig.Pass()));
    }

    [Theory]
    [InlineData(3, 0, null)]
    [InlineData(4, 0, "tool")]
    [InlineData(4, double.NaN, null)]
    public void It_arms_only_with_a_free_tool(double sensed, double push, string? check)
    {
        var rig = new PilotRig();

        During(1, () =>
        {
            rig.Pass();
            rig.Pilot.OnTool(AlongX(sensed), AlongX(push));
        });

        Assert.Equal(check, rig.Pilot.FailedCheck(rig.Now)?.Name);
    }

    [Fact]
    public void Nor_does_it_arm_on_a_clock_that_has_stopped()
    {
        var rig = new PilotRig();
        During(0.1, () => rig.Pass());

        rig.Pilot.ClockHasStopped = true;

        Assert.Equal("clock", rig.Pilot.FailedCheck(rig.Now)?.Name);
    }

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, "level")]
    public void One_that_may_still_be_flying_arms_in_any_attitude_and_with_a_load(bool wasFlying, string? check)
    {
        var rig = new PilotRig { Attitude = Rotation.FromRollPitchYaw(1, 0, 0), Twist = AlongX(0.1) };
        rig.Command = rig.Command with { LastHeard = new(Age: 10, wasFlying, default) };

        During(1, () =>
        {
            rig.Position += new Vec3(0.1 * Step, 0, 0);
            rig.Pass();
            rig.Pilot.OnTool(AlongX(9), default);
        });

        Assert.Equal(check, rig.Pilot.FailedCheck(rig.Now)?.Name);
        Assert.True(rig.Pilot.MayBeAloft);
        rig.Pilot.Disarm(rig.Now + 1);
        Assert.False(rig.Pilot.MayBeAloft);
    }

    [Theory]
    [InlineData(false, FlightState.Tracking)]
    [InlineData(true, FlightState.Stopped)]
    public void Restarted_it_carries_on_with_the_wrench_the_bias_and_a_stop(bool stopped, FlightState state)
    {
        var rig = new PilotRig();
        PilotMemory memory = new(0.2, Flying: true, default) { Stopped = stopped };
        rig.Command = rig.Command with { Wrench = Along(2, 4), Bias = Along(2, -6), LastHeard = memory };

        During(0.01, () => rig.Pass());

        Assert.Equal(state, rig.Pilot.State);
        Assert.Equal(Weight + 10, rig.Produced[2], 1.0);
    }

    [Fact]
    public void It_waits_while_the_pilot_that_was_last_heard_may_be_alive()
    {
        var rig = new PilotRig();
        rig.Command = rig.Command with { LastHeard = new(0.01, Flying: true, default) };

        During(0.1, () => Assert.Equal(PilotResult.None, rig.Pass()));
    }

    [Fact]
    public void Outranked_it_gives_up_the_rotors_and_says_so()
    {
        PilotRig rig = PilotRig.Flying();

        rig.Pilot.Yield(rig.Now);

        During(0.1, () => Assert.NotEqual(PilotResult.Command, rig.Pass()));
        Assert.Equal((FlightState.Disarmed, default), (rig.Pilot.State, rig.Produced));
        Assert.Contains(rig.Log.Notes, note => note.IsError && note.Text.Contains("giving up the rotors"));
    }

    [Theory]
    [InlineData(false, true)]
    [InlineData(true, false)]
    public void A_users_own_controller_lifts_it_off_and_a_push_does_not(bool pushing, bool lifts)
    {
        PilotRig rig = Sitting();

        rig.Command = rig.Command with { IsIdle = false, Pushing = pushing };
        During(0.5, () => rig.Pass());

        Assert.Equal(lifts, rig.Produced[2] > 0.99 * Weight);
    }

    [Theory]
    [InlineData(6, true, false, true)]
    [InlineData(4, true, false, false)]
    [InlineData(6, false, false, false)]
    [InlineData(6, true, true, false)]
    public void A_goal_outside_the_fence_is_reported_in_a_real_flight(double x, bool arms, bool replay, bool reported)
    {
        var rig = new PilotRig(new() { AutoArm = arms, OpenLoop = replay });
        rig.Pilot.Actuation.Envelope.Settings = new() { FenceMinWorld = new(-5, -5, -5), FenceMaxWorld = new(5, 5, 5) };
        During(0.05, () => rig.Pass());

        During(0.05, () => rig.Pilot.OnReference(new(new(x, 0, 0), rig.Attitude)));

        Assert.Equal(reported ? ["goal_outside_fence"] : [], rig.Log.Faults);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void A_rotor_that_stops_is_given_up_in_flight_only(bool flying, int lost)
    {
        var (log, airframe) = (new FlightLog(), Allocation.Airframes.Omnicopter);
        var pilot = new Pilot(RigidBody.Omav, new(airframe), new(), log) { Settings = new() { AutoArm = flying } };
        var body = new Envelope.FreeBody(Rotation.Identity, lag: 0.02, lateTicks: 0) { BiasWorld = -Weight * Vec3.Up };
        (body.ThrustBody, long now) = (Along(2, Weight), Epoch);

        During(1.3, () =>
        {
            (Vec3 position, Rotation attitude, Vec6 twist) = body.Odometry();
            pilot.OnOdometry(new(now += Period, position + 1e-15 * now * Vec3.Up, attitude, twist), now);
            pilot.OnCommand(new() { Stamp = now, Wrench = default, LastHeard = default(PilotMemory) }, now);
            Allocator allocator = pilot.Actuation.Allocator;
            Vec6 missing = now > Epoch + 1000 * Millisecond ? allocator.WrenchOf(0) : default;
            body.Tick(flying ? Allocation.Airframes.Produced(allocator, airframe) - missing : Along(2, Weight));
        });

        Assert.Equal(lost, log.Faults.Count(kind => kind == "rotor_lost"));
    }

    [Fact]
    public void A_restarted_filter_is_not_followed_until_it_has_heard_from_the_pilot()
    {
        PilotRig rig = PilotRig.Flying();

        rig.Command = rig.Command with { LastHeard = null };

        Assert.Equal(PilotResult.None, rig.Pass());
    }

    private static PilotRig Sitting()
    {
        var rig = new PilotRig();
        (rig.Pilot.Intent, rig.Command) = (FlightIntent.Wait, rig.Command with { IsIdle = true });
        During(0.5, () => rig.Pass());
        Assert.Null(rig.Pilot.Arm(rig.Now));
        During(3, () => rig.Pass());
        Assert.InRange(rig.Produced[2], 1, 0.9 * Weight);
        return rig;
    }
}
