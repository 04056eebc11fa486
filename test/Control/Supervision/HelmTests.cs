namespace Omav.Control.Tests.Supervision;

/// <summary>The ways in which a pilot flies by itself, judged by what the body does.</summary>
public class HelmTests
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.15)]
    public void It_lands_at_the_landing_speed_and_stops_the_rotors_on_the_floor_only(double speed)
    {
        PilotFlight flight = PilotFlight.Hovering(new() { LandingSpeed = speed });
        (flight.Body.Floor, flight.Pilot.Intent) = (-2.5 * speed, FlightIntent.Land);

        flight.Fly(2);
        Assert.Equal(FlightState.Landing, flight.Pilot.State);
        Assert.Equal(-speed, flight.Body.VelocityWorld.Z, 0.05);

        flight.FlyUntil(() => flight.Pilot.State == FlightState.Disarmed, 5);
        AssertNear(flight.Body.Floor * Vec3.Up, flight.Body.PositionWorld, 0.01);
        Assert.InRange(flight.Body.HardestLanding, 0.8 * speed, 1.2 * speed);
        Assert.Empty(flight.Log.Faults);
    }

    [Fact]
    public void On_its_side_it_levels_before_it_sinks()
    {
        PilotFlight flight = PilotFlight.Hovering(roll: 1.3);
        flight.Pilot.Intent = FlightIntent.Land;

        flight.FlyUntil(() => flight.Body.PositionWorld.Z < -0.1, 8);

        Assert.InRange(flight.Lean, 0, 0.6);
        flight.FlyUntil(() => flight.Lean < 0.02, 4);
    }

    [Fact]
    public void A_landing_that_is_called_off_ends_in_the_air()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.Pilot.Intent = FlightIntent.Land;
        flight.Fly(1);

        (flight.Pilot.Intent, flight.IsAnswered) = (FlightIntent.Fly, false);
        double height = flight.Body.PositionWorld.Z;
        flight.Fly(2);

        Assert.Equal(FlightState.Holding, flight.Pilot.State);
        Assert.Equal(height, flight.Body.PositionWorld.Z, 0.03);
    }

    [Theory]
    [InlineData(4, 4)]
    [InlineData(4, 0.1)]
    [InlineData(4, -0.5)]
    public void It_backs_away_from_a_push_before_it_sinks_though_the_push_has_faded(double first, double last)
    {
        PilotFlight flight = Pushing(first);
        flight.Push = last;
        flight.Fly(0.1);

        (flight.Push, flight.Pilot.Intent) = (0, FlightIntent.Land);
        flight.Fly(0.6);
        Assert.Equal(0, flight.Body.PositionWorld.Z, 0.01);

        flight.Fly(2);
        AssertNear(new Vec3(-0.15, 0, 0), flight.Body.PositionWorld with { Z = 0 }, 0.03);
        Assert.InRange(flight.Body.PositionWorld.Z, -0.6, -0.4);
    }

    [Theory]
    [InlineData(0.3, -0.15)]
    [InlineData(0.05, 0)]
    public void So_it_does_from_a_wall_that_its_goal_makes_it_lean_on(double goal, double backed)
    {
        PilotFlight flight = PilotFlight.Hovering();
        (flight.Wall, flight.Goal) = (0, new(goal, 0, 0));
        flight.Fly(2);

        flight.Pilot.Intent = FlightIntent.Land;
        flight.Fly(2.5);

        Assert.Equal(backed, flight.Body.PositionWorld.X, 0.03);
    }

    [Theory]
    [InlineData(6, -4, -8)]
    [InlineData(0, 0, 12)]
    public void A_hold_keeps_the_load_that_upstream_knew_and_the_attitude(double x, double y, double z)
    {
        PilotFlight flight = PilotFlight.Hovering(roll: 0.8);
        flight.LoadWorld = flight.KnownLoadWorld = new(x, y, z);
        flight.Fly(3);

        flight.IsAnswered = false;
        flight.Fly(2, () => AssertNear(default, flight.Body.PositionWorld, 0.03));

        Assert.Equal(FlightState.Holding, flight.Pilot.State);
        Assert.Equal(0.8, flight.Lean, 0.01);
    }

    [Fact]
    public void A_hold_keeps_the_limit_that_is_set()
    {
        PilotFlight flight = PilotFlight.Hovering(new() { HoldWrenchLimit = Vec6.Of(0.2, 3) });
        flight.IsAnswered = false;
        flight.Fly(0.2);

        flight.Body.VelocityWorld = new(0.08, 0, 0);

        flight.Fly(0.5, () => Assert.InRange(flight.Pilot.Actuation.Wrench.Linear.Norm, 0, 0.2 * Math.Sqrt(2) + 0.01));
    }

    [Theory]
    [InlineData(0, 0, 0.4)]
    [InlineData(3, 0.002, 0)]
    public void Blind_it_stops_drifting_and_sinks_on_the_load_that_it_had(double wind, double lever, double goal)
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.LeverBody = new(0, lever, 0);
        flight.LoadWorld = flight.KnownLoadWorld = new(wind, 0, -wind);
        flight.Fly(3);
        flight.Goal = new(0, goal, 0);
        flight.Fly(0.3);

        flight.IsSeen = false;
        flight.Fly(2.5);

        AssertNear(new Vec3(0, 0, -0.3), flight.Body.VelocityWorld, 0.08);
        Assert.InRange(flight.Lean, 0, 0.05);
        Assert.Equal((FlightState.Failsafe, false), (flight.Pilot.State, flight.Pilot.IsGuided));
    }

    [Fact]
    public void Blind_in_a_turn_it_loses_most_of_the_rate()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.Fly(1);
        flight.GoalAttitude *= Rotation.FromRollPitchYaw(0.3, 0, 0);
        flight.Fly(0.15);
        double rate = flight.Body.RateBody.Norm;

        flight.IsSeen = false;
        flight.Fly(1);

        Assert.InRange(flight.Body.RateBody.Norm, 0, rate / 3);
        Assert.InRange(flight.Body.VelocityWorld.Norm, 0, 0.5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Blind_in_a_push_it_leaves_the_wall(bool hasImu)
    {
        PilotFlight flight = Pushing(4, hasImu);

        flight.IsSeen = false;
        flight.Fly(2.5);

        Assert.InRange(flight.Body.PositionWorld.X, -0.8, -0.1);
        Assert.InRange(flight.Body.VelocityWorld.X, -0.5, 0.02);
        Assert.Equal(0, flight.Body.PositionWorld.Y, 0.03);
        Assert.Equal(-0.3, flight.Body.VelocityWorld.Z, 0.08);
    }

    [Theory]
    [InlineData(0, 0.6)]
    [InlineData(0.4, 0.6)]
    [InlineData(0, 2.5)]
    public void With_an_imu_it_lands_blind_level_and_gently(double roll, double height)
    {
        PilotFlight flight = PilotFlight.Hovering(roll: roll);
        (flight.HasImu, flight.Body.Floor) = (true, -height);
        flight.Fly(1.5);

        flight.IsSeen = false;
        flight.FlyUntil(() => flight.Pilot.State == FlightState.Disarmed, height / 0.3 + 3);

        AssertNear(-height * Vec3.Up, flight.Body.PositionWorld, 0.1);
        Assert.InRange(flight.Body.HardestLanding, height > 2 ? 0.4 : 0.25, height > 2 ? 0.7 : 0.4);
        Assert.InRange(flight.Lean, 0, 0.1);
        Assert.Equal(["odometry_timeout"], flight.Log.Faults);
    }

    [Fact]
    public void With_an_imu_it_learns_a_load_that_comes_while_it_is_blind()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.HasImu = true;
        flight.Fly(1.5);
        flight.IsSeen = false;
        flight.Fly(0.5);

        flight.LoadWorld = new(0, 0, -12);
        flight.Fly(5);

        Assert.InRange(flight.Body.VelocityWorld.Z, -0.6, -0.1);
    }

    [Fact]
    public void An_imu_that_pauses_guides_it_again_when_it_is_back()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.HasImu = true;
        flight.Fly(1.5);
        flight.IsSeen = false;

        foreach (bool hasImu in (bool[])[true, false, true])
        {
            flight.HasImu = hasImu;
            flight.Fly(0.35);
            Assert.Equal(hasImu, flight.Pilot.IsGuided);
        }

        // What it gained in the pause was not measured, but it must stay within the 0.7 m/s of a touchdown.
        flight.Fly(1.5);
        Assert.InRange(flight.Body.VelocityWorld.Z, -0.7, -0.2);
    }

    [Theory]
    [InlineData(0.005, 0.8, 1.1)]
    [InlineData(0.06, 1.7, 2)]
    public void Blind_just_off_the_ground_it_sets_down_and_disarms(double height, double soonest, double latest)
    {
        PilotFlight flight = PilotFlight.Sitting();
        (flight.Pilot.Intent, flight.Goal) = (FlightIntent.Fly, new(0, 0, 0.15));
        flight.FlyUntil(() => flight.Body.PositionWorld.Z > height, 2);

        flight.IsSeen = false;
        double time = flight.FlyUntil(() => flight.Pilot.State == FlightState.Disarmed, latest);

        Assert.InRange(time, soonest, latest);
        AssertNear(default, flight.Body.PositionWorld, 0.02);
        Assert.InRange(flight.Body.HardestLanding, 0, 0.7);
    }

    [Fact]
    public void Higher_up_it_keeps_its_thrust()
    {
        PilotFlight flight = PilotFlight.Sitting();
        (flight.Pilot.Intent, flight.Goal) = (FlightIntent.Fly, new(0, 0, 0.5));
        flight.FlyUntil(() => flight.Body.PositionWorld.Z > 0.4, 3);

        (flight.IsSeen, flight.Body.Floor) = (false, -10);
        flight.Fly(2.5);

        Assert.Equal(-0.3, flight.Body.VelocityWorld.Z, 0.1);
    }

    [Theory]
    [InlineData(0.055, 0, true)]
    [InlineData(0, 0.7, false)]
    public void Tipping_at_take_off_stops_the_rotors_unless_it_was_commanded(double lever, double roll, bool upset)
    {
        PilotFlight flight = PilotFlight.Sitting();
        (flight.Pilot.Intent, flight.Goal) = (FlightIntent.Fly, new(0, 0, 0.3));
        flight.FlyUntil(() => flight.Body.PositionWorld.Z > 0.05, 2);

        flight.LeverBody = new(0, lever, 0);
        flight.GoalAttitude *= Rotation.FromRollPitchYaw(roll, 0, 0);
        flight.Fly(1);

        Assert.Equal(upset ? FlightState.Disarmed : FlightState.Tracking, flight.Pilot.State);
        Assert.Equal(upset, flight.Log.Faults.Contains("upset_at_take_off"));
    }

    [Fact]
    public void Told_to_land_while_it_sits_it_disarms()
    {
        PilotFlight flight = PilotFlight.Sitting();
        Assert.Equal(FlightState.Tracking, flight.Pilot.State);

        flight.Pilot.Intent = FlightIntent.Land;
        flight.Fly(0.02);

        Assert.Equal(FlightState.Disarmed, flight.Pilot.State);
    }

    [Fact]
    public void With_a_tail_wind_that_does_the_pushing_it_still_backs_away_from_the_wall()
    {
        PilotFlight flight = PilotFlight.Hovering();
        (flight.Wall, flight.Push, flight.LoadWorld, flight.Goal) = (0, 2, new(4, 0, 0), new(-0.2, 0, 0));
        flight.Fly(2);

        flight.Pilot.Intent = FlightIntent.Land;
        flight.Fly(4);

        Assert.Equal(-0.15, flight.Body.PositionWorld.X, 0.05);
    }

    [Fact]
    public void With_nothing_to_back_away_from_it_sinks_at_once()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.Pilot.Intent = FlightIntent.Land;

        flight.Fly(0.7);
        Assert.InRange(flight.Body.PositionWorld.Z, -0.21, -0.05);
    }

    [Fact]
    public void In_replay_a_vehicle_that_does_not_sink_has_not_landed()
    {
        PilotFlight flight = PilotFlight.Hovering(new() { OpenLoop = true });
        (flight.Body.Floor, flight.Pilot.Intent) = (0, FlightIntent.Land);

        flight.Fly(3);

        Assert.Equal(FlightState.Landing, flight.Pilot.State);
    }

    [Fact]
    public void A_hold_that_is_lifted_keeps_its_thrust()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.IsAnswered = false;
        flight.Fly(0.2);

        flight.LoadWorld = new(0, 0, 9);
        flight.Fly(4, () => Assert.Equal(FlightState.Holding, flight.Pilot.State));

        Assert.Equal(0, flight.Body.PositionWorld.Z, 0.05);
    }

    [Fact]
    public void A_stopped_vehicle_lands_on_request()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.Fly(0.4);
        flight.LoadWorld = new(60, 0, 0);
        flight.Fly(0.04);
        (flight.LoadWorld, flight.Body.Floor, flight.Pilot.Intent) = (default, -0.3, FlightIntent.Land);

        flight.Fly(0.5);
        Assert.Equal(FlightState.Stopped, flight.Pilot.State);

        flight.FlyUntil(() => flight.Pilot.State == FlightState.Disarmed, 6);
        Assert.Equal(-0.3, flight.Body.PositionWorld.Z, 0.01);
    }

    [Fact]
    public void After_a_landing_it_takes_off_and_holds_as_before()
    {
        PilotFlight flight = PilotFlight.Hovering(new() { SpoolTime = 0.2 });
        (flight.Body.Floor, flight.Pilot.Intent) = (-0.05, FlightIntent.Land);
        flight.FlyUntil(() => flight.Pilot.State == FlightState.Disarmed, 4);
        (flight.Pilot.Intent, flight.Goal) = (FlightIntent.Fly, new(0, 0, 0.2));
        flight.Fly(0.1);

        Assert.Null(flight.Pilot.Arm(flight.Now));
        flight.Fly(2.5);

        Assert.Equal(FlightState.Tracking, flight.Pilot.State);
        Assert.Equal(0.2, flight.Body.PositionWorld.Z, 0.02);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_fences_floor_holds_a_flight_and_lets_a_landing_through(bool lands)
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.Pilot.Actuation.Envelope.Settings = new() { FenceMinWorld = new(-9, -9, -0.2) };
        (flight.Goal, flight.Pilot.Intent) = (new(0, 0, -0.6), lands ? FlightIntent.Land : FlightIntent.Fly);

        flight.Fly(2);

        Assert.Equal(lands, flight.Body.PositionWorld.Z < -0.25);
    }

    [Fact]
    public void With_an_imu_it_keeps_retreating_from_the_wall_as_it_sinks()
    {
        PilotFlight flight = Pushing(4, hasImu: true);

        flight.IsSeen = false;
        flight.Fly(3.5);

        Assert.InRange(flight.Body.VelocityWorld.X, -0.5, -0.1);
    }

    [Fact]
    public void An_imu_that_dies_in_the_descent_leaves_the_load_that_it_showed()
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.HasImu = true;
        flight.Fly(1.5);
        (flight.IsSeen, flight.LoadWorld) = (false, new(0, 0, -3));
        flight.Fly(3);

        flight.HasImu = false;
        flight.Fly(1.5);

        Assert.Equal(-0.3, flight.Body.VelocityWorld.Z, 0.1);
    }

    [Fact]
    public void A_wall_that_it_leant_on_is_no_load_to_fly_blind_against()
    {
        PilotFlight flight = PilotFlight.Hovering();
        (flight.Wall, flight.Goal) = (0, new(0.3, 0, 0));
        flight.Fly(2.5);

        flight.IsSeen = false;
        flight.Fly(2);

        Assert.InRange(flight.Body.VelocityWorld.X, -0.5, 0);
        Assert.InRange(flight.Body.PositionWorld.X, -1, -0.05);
    }

    private static PilotFlight Pushing(double force, bool hasImu = false)
    {
        PilotFlight flight = PilotFlight.Hovering();
        flight.HasImu = hasImu;
        flight.Fly(1);
        (flight.Wall, flight.Push) = (0, force);
        flight.Fly(1.5);
        return flight;
    }
}
