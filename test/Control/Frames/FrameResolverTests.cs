using static Omav.Control.Tests.Frames.NamedFrames;

namespace Omav.Control.Tests.Frames;

public class FrameResolverTests
{
    private static readonly Rotation HalfRoll = new(1, 0, 0, 0);

    private readonly FrameResolver _frames = new(Name("base_link"), new FlightLog());

    public FrameResolverTests() => _frames.NameOdometry(Name("odom"), Name("uav1/base_link"), ned: false);

    [Theory]
    [InlineData("odom", "World")]
    [InlineData("/odom", "World")]
    [InlineData("base_link", "Body")]
    [InlineData("/uav1/base_link", "Body")]
    [InlineData("tool", "Body")]
    [InlineData("uav1/tool", "Body")]
    [InlineData("uav2/base_link", "None")]
    [InlineData("world", "None")]
    [InlineData("/", "None")]
    public void A_name_may_have_a_leading_slash_and_lack_the_namespace(string name, string anchor)
    {
        Fix("/uav1/base_link", "uav1/tool", 0.5);

        Assert.Equal(anchor, Locate(name).Anchor.ToString());
    }

    [Fact]
    public void What_is_bolted_to_the_vehicle_does_not_depend_on_where_tf_has_the_vehicle()
    {
        Move("odom", "camera_pose", 9);
        Fix("camera_pose", "camera", 0);
        Fix("camera", "base_link", -0.1);
        Fix("map", "odom", 2);

        Assert.Equal((Anchor.Body, 0.1), AlongX("camera_pose"));
        Assert.Equal((Anchor.World, -2), AlongX("map"));
    }

    [Fact]
    public void A_frame_that_only_the_vehicle_leads_to_is_placed_by_the_vehicle()
    {
        Move("vicon", "base_link", 3);
        Move("base_link", "marker", 1);

        Assert.Equal((Anchor.Outside, -3), AlongX("vicon"));
        Assert.Equal((Anchor.Joint, 1), AlongX("marker"));
        Assert.Equal(7, Locate("vicon").InWorld(new(new(10, 0, 0), Rotation.Identity, default)).Position.X);
    }

    [Fact]
    public void After_a_reset_only_what_has_moved_speaks_of_the_new_frame()
    {
        Fix("odom", "shelf", 1);
        Move("odom", "cart", 1);

        _frames.Correction = new(new(-3, 0, 0), Rotation.Identity);

        Assert.Equal((0, 1, -2), (AlongX("odom").X, AlongX("shelf").X, AlongX("cart").X));
        Assert.Equal(-3, _frames.LocateSensor(Name("odom"), 0).Pose.Position.X);
    }

    [Theory]
    [InlineData("odom_ned", true, 2, 1, -3)]
    [InlineData("NED", true, 2, 1, -3)]
    [InlineData("map", true, 1, 2, 3)]
    [InlineData("planned", true, 1, 2, 3)]
    [InlineData("odom_ned", false, 1, 2, 3)]
    public void The_frame_of_ned_odometry_points_down_if_its_name_says_so(string name, bool ned, int x, int y, int z)
    {
        _frames.NameOdometry(Name(name), default, ned);

        AssertNear(new Vec3(x, y, z), Locate(name).Pose.Turn.Rotate(new Vec3(1, 2, 3)), 1e-12);
    }

    [Fact]
    public void An_frd_child_frame_is_turned_once_though_both_tf_and_the_convention_say_so()
    {
        _frames.NameOdometry(Name("odom_ned"), Name("base_link_frd"), ned: true);
        AssertNear(HalfRoll, Locate("base_link_frd").Pose.Turn, 1e-12);

        _frames.Tree.Add(Name("base_link").Key, Name("base_link_frd").Key, new(default, HalfRoll), null, 0);

        AssertNear(Rotation.Identity, _frames.FindMounting(0)!.Value.Turn, 1e-12);
    }

    [Fact]
    public void Two_trackers_of_one_vehicle_give_no_mounting()
    {
        _frames.NameOdometry(Name("odom"), Name("markers"), ned: false);
        Move("odom", "markers", 1);
        Move("odom", "base_link", 1.1);

        Assert.Null(_frames.FindMounting(0));
        Assert.Equal((Anchor.Body, 0), AlongX("markers"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("base_link")]
    public void Odometry_that_names_no_frames_is_of_the_body_in_the_world(string child)
    {
        int version = _frames.Version;

        _frames.NameOdometry(default, Name(child), ned: false);

        Assert.Equal((RigidTransform.Identity, Anchor.World), (_frames.FindMounting(0), Locate("world").Anchor));
        Assert.NotEqual(version, _frames.Version);
    }

    [Fact]
    public void A_tool_on_the_namespaced_body_is_found_whatever_the_odometry_is_of()
    {
        _frames.NameOdometry(Name("odom"), Name("camera"), ned: false);
        Fix("uav1/base_link", "uav1/tool", 0.5);

        Assert.Equal((Anchor.Body, 0.5), AlongX("tool"));
    }

    [Fact]
    public void A_name_that_points_down_does_so_only_under_ned()
    {
        _frames.NameOdometry(Name("odom"), Name("camera_frd"), ned: false);
        Fix("base_link", "camera_frd", 0.5);

        AssertNear(Rotation.Identity, _frames.FindMounting(0)!.Value.Turn, 1e-12);
    }

    private Placement Locate(string name) => _frames.Locate(Name(name), 0);

    private (Anchor Anchor, double X) AlongX(string name) => (Locate(name).Anchor, Locate(name).Pose.Position.X);

    private void Fix(string parent, string child, double x) =>
        _frames.Fix(parent, child, new(new(x, 0, 0), Rotation.Identity));

    private void Move(string parent, string child, double x) =>
        _frames.Move(parent, child, new(new(x, 0, 0), Rotation.Identity), 0);
}
