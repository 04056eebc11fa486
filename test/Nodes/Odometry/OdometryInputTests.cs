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
        Assert.Equal(new double[6], rig.Status.Wrench);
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

    private static Rig Hovering()
    {
        var rig = new Rig();
        rig.Run(1);
        return rig;
    }
}
