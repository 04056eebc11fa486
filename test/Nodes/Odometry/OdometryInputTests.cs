using Omav.Messages.GeometryMsgs;
using Omav.Ros;

namespace Omav.Nodes.Tests;

public class OdometryInputTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(1.04)]
    public void A_quaternions_sign_and_rounding_do_not_change_the_command(double scale)
    {
        Rig Fly(double everyOther)
        {
            var rig = new Rig();
            Quaternion q = Rig.Attitude(0.1, 0.2, 3);
            rig.GoTo(0, 0, 1);
            int tick = 0;
            rig.Run(0.5, () =>
            {
                double s = tick++ % 2 == 0 ? 1 : everyOther;
                rig.Odometry.Pose.Pose.Orientation = new(s * q.X, s * q.Y, s * q.Z, s * q.W);
            });
            return rig;
        }

        Assert.All(Fly(1).Actuators.Position.Span.ToArray().Zip(Fly(scale).Actuators.Position.Span.ToArray()),
            tilts => Assert.Equal(tilts.First, tilts.Second, 1e-9));
    }

    [Theory]
    [InlineData(0, 1, 0, "odometry_invalid")]
    [InlineData(0, 1, 2, "odometry_invalid")]
    [InlineData(double.NaN, 1, 1, "odometry_invalid")]
    [InlineData(0, 0, 1, "odometry_jump")]
    [InlineData(3, 1, 1, "odometry_jump")]
    public void A_short_occlusion_is_dropped_and_ridden_through(double x, double z, double w, string fault)
    {
        Rig rig = Hovering();
        Pose good = rig.Odometry.Pose.Pose;

        rig.Odometry.Pose.Pose = new(new(x, 0, z), new(0, 0, 0, w));
        rig.Run(0.05);
        rig.Odometry.Pose.Pose = good;
        rig.Run(0.05);

        Assert.Equal(10, rig.Faults(fault));
        Assert.Equal(0, rig.Faults("odometry_timeout"));
        Assert.Equal(new double[6], rig.Status.Wrench);
    }

    [Fact]
    public void A_lasting_jump_leaves_the_vehicle_where_it_is()
    {
        Rig rig = Hovering();

        rig.Odometry.Pose.Pose.Position.X = 3;
        rig.Run(2);

        Assert.Equal(("tracking", 3, 3), (rig.State, rig.Error.PoseWorld.Position.X, rig.Error.PositionJumpWorld.X));
        Assert.All(rig.Status.Wrench, wrench => Assert.Equal(0, wrench, 1e-9));
        Assert.Equal(DiagnosticLevel.Warn, rig.Node("pose_tracking").Diagnostics.Level);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, Math.PI)]
    public void The_origin_and_a_flipped_marker_set_are_never_believed(double z, double roll)
    {
        Rig rig = Hovering();

        rig.Odometry.Pose.Pose = new(new(0, 0, z), Rig.Attitude(roll, 0, 0));
        rig.Run(10);

        Assert.Equal("failsafe", rig.State);
    }

    [Fact]
    public void A_noisy_pose_that_freezes_is_lost_odometry_until_it_moves_again()
    {
        var random = new Random(1);
        var rig = new Rig();
        void Jitter() => rig.Odometry.Pose.Pose.Position.X = 5e-4 * random.NextDouble();
        rig.Run(1, Jitter);

        rig.Run(0.11);
        Assert.Equal("failsafe", rig.State);

        rig.Run(0.02, Jitter);
        Assert.Equal("tracking", rig.State);
    }

    [Fact]
    public void A_noiseless_vehicle_that_comes_to_rest_is_not_frozen()
    {
        var rig = new Rig();
        double time = 0;
        rig.Run(5, () =>
        {
            time = Math.Min(time + 0.005, Math.PI);
            rig.Odometry.Pose.Pose.Position.X = 1 - Math.Cos(time);
            rig.Odometry.Twist.Twist.Linear.X = Math.Sin(time);
        });

        Assert.Equal(("tracking", 0), (rig.State, rig.Faults("odometry_frozen")));
    }

    [Theory]
    [InlineData("body", 2)]
    [InlineData("world", 0)]
    public void A_twist_in_the_world_frame_is_warned_of_unless_declared(string frame, int warnings)
    {
        var rig = new Rig($"odometry.twist_frame:={frame}");
        rig.Odometry.Pose.Pose.Orientation = Rig.Attitude(0, 0, Math.PI / 2);
        rig.Odometry.Twist.Twist.Linear.X = 0.4;

        rig.Run(2.5, () => rig.Odometry.Pose.Pose.Position.X += 0.4 * 0.005);

        Assert.Equal(warnings, rig.Faults("odometry_twist_mismatch"));
        Assert.Equal(warnings == 0 ? -0.4 : 0, rig.Error.TwistBody.Linear.Y, 1e-12);
    }

    [Fact]
    public void Ned_and_frd_become_enu_and_flu()
    {
        // 1 m north, 2 m east and 3 m up; level and heading east; sliding right, sinking and turning right.
        var rig = new Rig("odometry.convention:=ned");
        rig.Odometry.Pose.Pose = new(new(1, 2, -3), Rig.Attitude(0, 0, Math.PI / 2));
        rig.Odometry.Twist.Twist = new(new(0.1, 0.2, 0.3), new(0, 0, 0.4));

        rig.Tick();

        Assert.Equal(new Point(2, 1, 3), rig.Error.PoseWorld.Position);
        Assert.Equal(1, Math.Abs(rig.Error.PoseWorld.Orientation.W), 1e-12);
        Assert.Equal(new Twist(new(0.1, -0.2, -0.3), new(0, 0, -0.4)), rig.Error.TwistBody);
    }

    [Theory]
    [InlineData(-5)]
    [InlineData(-8)]
    [InlineData(-9_000)]
    [InlineData(60_000)]
    public void One_bad_stamp_is_skipped_without_a_reset(long milliseconds)
    {
        Rig rig = Hovering();
        rig.GoTo(1, 0, 1);

        rig.Tick(stampOffset: milliseconds * Nanoseconds.PerMillisecond);
        rig.Run(0.5);

        Assert.Equal((1, 0), (rig.Faults("odometry_out_of_order"), rig.Faults("time_reset")));
        Assert.Equal((300, 1), (rig.Commands, rig.Error.ReferencePoseWorld.Position.X));
    }

    [Fact]
    public void A_vehicle_first_reported_at_the_origin_is_held_where_it_is_found()
    {
        var rig = new Rig();
        rig.Odometry.Pose.Pose.Position = default;
        rig.Run(0.015);

        rig.Odometry.Pose.Pose.Position = new(1, 2, 1.5);
        rig.Run(1);

        Assert.Equal(("tracking", default), (rig.State, rig.Error.PositionJumpWorld));
        Assert.Equal(new double[6], rig.Error.Error);
    }

    [Fact]
    public void After_a_long_gap_a_far_and_fast_vehicle_is_believed_and_not_taken_to_have_jumped()
    {
        Rig rig = Hovering();
        rig.Wait(2);

        rig.Odometry.Pose.Pose.Position.X = 15;
        rig.Odometry.Twist.Twist.Linear.X = 5;
        rig.Run(0.4, () => rig.Odometry.Pose.Pose.Position.X += 5 * 0.005);

        Assert.Equal(("tracking", default), (rig.State, rig.Error.PositionJumpWorld));
    }

    [Fact]
    public void One_wild_twist_does_not_reach_the_rotors()
    {
        Rig rig = Hovering();

        rig.Odometry.Pose.Pose.Orientation = Rig.Attitude(0.125, 0, 0);
        rig.Odometry.Twist.Twist.Angular.X = 0.125 / 0.005;
        rig.Tick();

        Assert.Equal((200, 1), (rig.Commands, rig.Faults("odometry_jump")));
    }

    [Theory]
    [InlineData(1e-9, "failsafe")]
    [InlineData(1e-3, "tracking")]
    public void A_position_that_freezes_under_a_live_attitude_is_lost_unless_the_tracker_is_coarse(
        double resolution, string state)
    {
        var random = new Random(2);
        var rig = new Rig();
        void Wobble() => rig.Odometry.Pose.Pose.Orientation = Rig.Attitude(1e-3 * random.NextDouble(), 0, 0);
        rig.Run(2, () =>
        {
            Wobble();
            rig.Odometry.Pose.Pose.Position.X = resolution * Math.Round(2e-3 * random.NextDouble() / resolution);
        });

        rig.Run(0.5, Wobble);

        Assert.Equal(state, rig.State);
    }

    [Fact]
    public void A_clock_that_is_set_back_a_little_never_silences_the_commands_for_long()
    {
        Rig rig = Hovering();

        for (int i = 0; i < 200; i++)
        {
            rig.Tick(stampOffset: -300 * Nanoseconds.PerMillisecond);
        }

        // The timeout and the catching up cost 26 of 400 commands.
        Assert.InRange(rig.Commands, 370, 400);
        Assert.Equal("tracking", rig.State);
    }

    [Fact]
    public void Stamps_that_come_in_bunches_do_not_slow_the_filter()
    {
        var rig = new Rig("enforce_power_limit:=false");
        rig.GoTo(0.1, 0, 1);

        for (int i = 0; i < 100; i++)
        {
            rig.Tick(stampOffset: (4 - i % 5) * 4_900_000);
        }

        Assert.Equal(20 * 0.1, rig.Status.Wrench[0], 0.01);
    }

    private static Rig Hovering()
    {
        var rig = new Rig();
        rig.Run(1);
        return rig;
    }
}
