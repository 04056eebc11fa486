using static Omav.Control.Tests.Frames.NamedFrames;

namespace Omav.Control.Tests.Frames;

/// <summary>The vehicle faces along y. Each push is 4 N along its frame's x.</summary>
public class FramedWrenchesTests
{
    private static readonly RigidTransform Turned = new(new(0.5, 0, 0), Left);

    private readonly FlightLog _log = new();
    private readonly FrameResolver _frames;
    private readonly WrenchTracker _tracker;
    private readonly FramedWrenches _wrenches;

    public FramedWrenchesTests()
    {
        _frames = new(Name("base_link"), _log);
        _tracker = new(RigidBody.Omav, new() { PositionBody = new(0, 0, 1), BodyFromSensor = Rotation.Identity }, _log);
        _wrenches = new(_tracker, _frames, default);
        _frames.NameOdometry(Name("odom"), Name("base_link"), ned: false);
        _frames.Fix("base_link", "tool", Turned);
        _frames.Fix("odom", "table", Turned);
        _frames.Move("vicon", "base_link", new(default, Left.Inverse()), Epoch);
    }

    [Theory]
    [InlineData("", 4, 0, false, false)]
    [InlineData("base_link", 4, 0, false, false)]
    [InlineData("tool", 0, 4, false, true)]
    [InlineData("odom", 4, 0, true, true)]
    [InlineData("table", 0, 4, true, true)]
    [InlineData("vicon", -4, 0, true, true)]
    public void A_push_takes_its_frames_axes_and_not_its_origin(
        string frame, double x, double y, bool inWorld, bool turned)
    {
        _wrenches.Update(Left, Epoch);

        _wrenches.OnPush(AlongX(4), Name(frame), Epoch);

        AssertNear(new Vec6(x, y, 0, 0, 0, 0), _tracker.Push.Wrench, 1e-12);
        Assert.Equal((inWorld, turned), (_tracker.Push.InWorld, _tracker.Push.IsTurned));
        Assert.Empty(_log.Faults);
    }

    [Theory]
    [InlineData("tool", true)]
    [InlineData("odom", false)]
    public void Only_a_push_in_the_world_waits_for_the_attitude_and_it_is_delivered_once(string frame, bool atOnce)
    {
        _wrenches.OnPush(AlongX(4), Name(frame), Epoch);
        Assert.Equal(atOnce, _tracker.Push.Wrench != default);

        _wrenches.Update(Left, Epoch);
        Assert.Equal(4, _tracker.Push.Wrench.Linear.Norm, 1e-12);

        _tracker.Push.Clear();
        _wrenches.Update(Left, Epoch);
        Assert.Equal(default, _tracker.Push.Wrench);
    }

    [Theory]
    [InlineData("moon", false, "the body frame")]
    [InlineData("world", true, "the odometry's frame")]
    public void An_unknown_frame_is_the_bodys_unless_it_is_called_world(string frame, bool inWorld, string cause)
    {
        _wrenches.Update(Left, Epoch);

        _wrenches.OnPush(AlongX(4), Name(frame), Epoch);

        Assert.Equal((AlongX(4), inWorld), (_tracker.Push.Wrench, _tracker.Push.InWorld));
        Assert.Contains(cause, _log.LastCause);
    }

    [Theory]
    [InlineData(6, 4)]
    [InlineData(0, 0)]
    public void Refusing_unknown_frames_never_refuses_the_end_of_a_push(double next, double left)
    {
        _frames.RefusesUnknown = true;
        _wrenches.Update(Left, Epoch);
        _wrenches.OnPush(AlongX(4), default, Epoch);

        _wrenches.OnPush(AlongX(next), Name("moon"), Epoch);

        Assert.Equal(AlongX(left), _tracker.Push.Wrench);
    }

    [Theory]
    [InlineData("tool", 0.5, 0, 1)]
    [InlineData("odom", 0, 1, -1)]
    [InlineData("vicon", 0, 1, 1)]
    [InlineData("moon", 0, 1, 0)]
    public void The_sensor_is_where_tf_says_but_the_worlds_axes_do_not_move_it(
        string frame, double x, double z, int quarterTurns)
    {
        _wrenches.Update(Left, Epoch);

        _wrenches.NameSensor(Name(frame));
        _wrenches.Update(Left, Epoch);

        AssertNear(new Vec3(x, 0, z), _tracker.Sensor.Pose.Position, 1e-12);
        AssertNear(Rotation.FromRollPitchYaw(0, 0, quarterTurns * Math.PI / 2), _tracker.Sensor.Pose.Turn, 1e-12);
    }

    [Fact]
    public void A_sensor_along_the_worlds_axes_turns_against_the_vehicle()
    {
        _wrenches.NameSensor(Name("odom"));
        _wrenches.Update(Left, Epoch);

        _wrenches.Update(Askew, Epoch);

        AssertNear(Rotation.Identity, Askew * _tracker.Sensor.Pose.Turn, 1e-12);
    }

    [Fact]
    public void Parameters_win_over_tf_also_for_a_push_in_the_sensors_frame()
    {
        var wrenches = new FramedWrenches(_tracker, _frames, new(null, Left.Inverse()));
        wrenches.NameSensor(Name("tool"));
        wrenches.Update(Left, Epoch);

        wrenches.OnPush(AlongX(4), Name("tool"), Epoch);

        Assert.Equal(Turned with { Turn = Left.Inverse() }, _tracker.Sensor.Pose);
        AssertNear(Along(1, -4), _tracker.Push.Wrench, 1e-12);
    }
}
