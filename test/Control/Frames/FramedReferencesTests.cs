using static Omav.Control.Tests.Frames.NamedFrames;

namespace Omav.Control.Tests.Frames;

/// <summary>The vehicle is at (1, 2, 3) and faces along y. Each goal is 1 m along its frame's x.</summary>
public class FramedReferencesTests
{
    private static readonly Vec3 Here = new(1, 2, 3);
    private static readonly PoseReference Goal = new(new(1, 0, 0), Rotation.Identity);

    private readonly FlightLog _log = new();
    private readonly FrameResolver _frames;
    private readonly PoseTracker _tracker;
    private readonly FramedReferences _references;
    private long _now = Epoch;

    public FramedReferencesTests()
    {
        (_frames, _tracker) = (new(Name("base_link"), _log), new(RigidBody.Omav, new(), _log));
        _references = new(_tracker, _frames);
    }

    [Theory]
    [InlineData("", 1, 0, 0, false)]
    [InlineData("odom", 1, 0, 0, false)]
    [InlineData("table", 5, 1, 0, true)]
    [InlineData("base_link", 1, 3, 3, true)]
    [InlineData("tool", 1, 3.5, 3, true)]
    public void A_goal_is_taken_from_its_frame(string frame, double x, double y, double z, bool facesLeft)
    {
        _frames.Fix("odom", "table", new(new(5, 0, 0), Left));
        _frames.Fix("base_link", "tool", new(new(0.5, 0, 0), Rotation.Identity));
        Sample();

        _references.Command(Goal, Name(frame), _now);

        PoseReference flown = Sample();
        AssertNear(new Vec3(x, y, z), flown.PositionWorld, 1e-12);
        AssertNear(facesLeft ? Left : Rotation.Identity, flown.Attitude, 1e-12);
        Assert.Empty(_log.Faults);
    }

    [Theory]
    [InlineData(false, "took it as the odometry's frame")]
    [InlineData(true, "frames.refuse_unknown")]
    public void An_unknown_frame_is_reported_once_and_is_refused_on_request(bool refuses, string cause)
    {
        _frames.RefusesUnknown = refuses;
        Sample();

        _references.Command(Goal, Name("moon"), _now);

        AssertNear(refuses ? Here : Goal.PositionWorld, Sample().PositionWorld, 1e-12);
        Assert.Equal(["frame_unknown"], _log.Faults);
        Assert.Contains(cause, _log.LastCause);
        Assert.Equal(Name("moon"), _frames.LastUnknown);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("odom", false)]
    public void A_named_goal_waits_until_the_odometry_has_named_its_frames(string frame, bool atOnce)
    {
        _references.Command(Goal, Name(frame), _now);
        Assert.Equal(atOnce, _tracker.Track.IsCommanded);

        Sample();

        AssertNear(Goal.PositionWorld, Sample().PositionWorld, 1e-12);
        Assert.Empty(_log.Faults);
    }

    [Theory]
    [InlineData(1900, true)]
    [InlineData(2100, false)]
    public void A_goal_beside_a_blind_vehicle_waits_two_seconds_for_odometry(long milliseconds, bool taken)
    {
        Sample();
        _references.Command(Goal, Name("base_link"), _now += 300 * Millisecond);
        Assert.False(_tracker.Track.IsCommanded);

        _references.Update(_now += milliseconds * Millisecond);
        Sample();

        Assert.Equal(taken, _tracker.Track.IsCommanded);
        Assert.Equal(taken ? [] : ["reference_refused"], _log.Faults);
        Assert.Equal(!taken, _log.LastCause.Contains("no usable odometry"));
    }

    [Fact]
    public void A_goal_in_the_world_needs_no_odometry_and_replaces_one_that_waits()
    {
        Sample();
        _references.Command(Goal, Name("base_link"), _now += 300 * Millisecond);

        _references.Command(Goal, Name("odom"), _now);

        Assert.True(_tracker.Track.IsCommanded);
        Sample();
        AssertNear(Goal.PositionWorld, Sample().PositionWorld, 1e-12);
    }

    [Fact]
    public void A_trajectory_that_is_too_long_is_refused_and_not_cut_short()
    {
        Span<Waypoint> points = _references.Begin(10 * ReferenceTrack.MostPoints);
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = new(0.01 * i, Goal, HasTwist: false);
        }

        _references.Command(points.Length, default, 0, _now);

        Assert.Equal(["reference_refused"], _log.Faults);
    }

    private PoseReference Sample()
    {
        _frames.NameOdometry(Name("odom"), Name("base_link"), ned: false);
        _tracker.TryUpdate(new(0, Here, Left, default), _now += Period, out PoseReference reference, out _);
        _references.Update(_now);
        return reference;
    }
}
