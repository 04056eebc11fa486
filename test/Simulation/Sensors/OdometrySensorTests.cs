using Omav.Messages.NavMsgs;
using Omav.Simulation.Geometry;

namespace Omav.Simulation.Tests.Sensors;

/// <summary>The vehicle faces north and coasts east at 1 m/s. Faults strike samples 100 to 149 of 200.</summary>
public class OdometrySensorTests
{
    private static readonly List<Odometry> Clean = Fly("faults=[]");

    [Fact]
    public void The_twist_is_in_the_body_frame()
    {
        Near.Equal(new Vec3(0.5, 0, 1.5), Position(Clean[100]));
        Near.Equal(-Vec3.UnitY, Velocity(Clean[100]));
        Assert.Equal(Rig.Start + 500_000_000, Stamp(Clean[100]));
    }

    [Fact]
    public void Each_noise_has_its_stated_deviation()
    {
        var rig = new Rig();
        List<Odometry> samples = rig.Record<Odometry>("odometry");
        rig.Run(25);
        Assert.Equal(1, Rms(sample => Position(sample).Y) / 0.0005, 0.05);
        Assert.Equal(1, Rms(sample => Velocity(sample).X) / 0.005, 0.05);
        Assert.Equal(1, Rms(sample => 2 * Attitude(sample).Z) / 0.001, 0.05);
        Assert.Equal(1, Rms(sample => sample.Twist.Twist.Angular.Y) / 0.005, 0.05);

        double Rms(Func<Odometry, double> value) => Math.Sqrt(samples.Average(sample => Math.Pow(value(sample), 2)));
    }

    [Fact]
    public void A_dropout_leaves_a_gap() =>
        Assert.Equal(Clean[..100].Concat(Clean[150..]).Select(Stamp), With("odometry_dropout").Select(Stamp));

    [Theory]
    [InlineData("zero_pose", true, true)]
    [InlineData("zero_position", true, false)]
    [InlineData("zero_quaternion", false, true)]
    public void Occlusion_sends_zeros(string kind, bool position, bool attitude)
    {
        Odometry sample = With(kind)[120];
        Assert.Equal((position, attitude), (Position(sample) == default, Attitude(sample) == default));
    }

    [Fact]
    public void A_jump_moves_only_its_own_samples()
    {
        List<Odometry> samples = With("position_jump, offset: [0, 3, 0]");
        Assert.Equal(Enumerable.Range(100, 50), Enumerable.Range(0, 200).Where(n => Position(samples[n]).Y > 2.99));
    }

    [Fact]
    public void A_frozen_pose_keeps_arriving_with_fresh_stamps()
    {
        List<Odometry> samples = With("frozen_pose");
        Assert.Equal(Clean.Select(Stamp), samples.Select(Stamp));
        Assert.All(samples[100..150], sample => Assert.Equal(Clean[99].Pose.Pose, sample.Pose.Pose));
        Assert.Equal(Clean[150].Pose.Pose, samples[150].Pose.Pose);
    }

    [Fact]
    public void A_flipping_quaternion_alternates() => Assert.Equal(
        [1, -1, 1, -1], With("quaternion_flip")[99..103].Select(sample => Math.Sign(Attitude(sample).W)));

    [Fact]
    public void A_scaled_quaternion_is_too_long() =>
        Assert.Equal(1.1 * Math.Sqrt(0.5), Attitude(With("quaternion_scale, scale: 1.1")[120]).W, 1e-12);

    [Fact]
    public void A_world_twist_points_east() => Near.Equal(Vec3.UnitX, Velocity(With("world_twist")[120]));

    [Fact]
    public void In_NED_a_level_vehicle_that_faces_north_is_not_turned_and_moves_to_its_right()
    {
        Odometry sample = With("ned")[100];
        Near.Equal(new Vec3(0, 0.5, -1.5), Position(sample));
        Near.Equal(Vec3.UnitY, Velocity(sample));
        Assert.Equal(0, Attitude(sample).Angle, 1e-9);
    }

    [Theory]
    [InlineData("repeated_stamps", 0)]
    [InlineData("backward_stamps", -3_000_000)]
    public void A_stamp_can_repeat_or_step_back(string kind, long step)
    {
        List<Odometry> samples = With($"{kind}, every: 10");
        Assert.Equal(step, Stamp(samples[110]) - Stamp(samples[109]));
        Assert.Equal(Stamp(Clean[111]), Stamp(samples[111]));
    }

    [Theory]
    [InlineData("{kind: ned}", -1.5)]
    [InlineData("{kind: ned, duration: 1}", 1.5)]
    public void Only_a_fault_without_start_or_end_shows_on_the_stand(string fault, double z)
    {
        var rig = new Rig($"faults=[{fault}]");
        List<Odometry> samples = rig.Record<Odometry>("odometry");
        rig.Run(0.1);
        Assert.Equal(z, Position(samples[^1]).Z, 0.01);
    }

    private static List<Odometry> With(string fault) => Fly($"faults=[{{at: 0.5, duration: 0.25, kind: {fault}}}]");

    private static List<Odometry> Fly(string faults)
    {
        var rig = new Rig("noise_scale=0", "reference.rpy_deg=[0,0,90]", "start.velocity=[1,0,0]", faults);
        List<Odometry> samples = rig.Record<Odometry>("odometry");
        rig.Hover().Run(1);
        return samples;
    }

    private static long Stamp(Odometry sample) => sample.Header.Stamp.ToNanoseconds();

    private static Vec3 Position(Odometry sample) => sample.Pose.Pose.Position.AsVec3();

    private static Quat Attitude(Odometry sample) => sample.Pose.Pose.Orientation.AsQuat();

    private static Vec3 Velocity(Odometry sample) => sample.Twist.Twist.Linear.AsVec3();
}
