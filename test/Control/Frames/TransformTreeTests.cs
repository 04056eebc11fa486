namespace Omav.Control.Tests.Frames;

public class TransformTreeTests
{
    private const long Second = 1_000_000_000;

    private readonly FlightLog _log = new();
    private readonly TransformTree _tree;

    public TransformTreeTests() => _tree = new(_log);

    public static TheoryData<double, double> ImpossibleValues =>
        new() { { double.NaN, 1 }, { double.PositiveInfinity, 1 }, { 1e9, 1 }, { 0, 0 }, { 0, 2 }, { 0, double.NaN } };

    [Fact]
    public void Any_two_frames_of_a_random_tree_are_joined_as_their_poses_in_the_root_say()
    {
        var random = new Random(1);
        List<(Vec3 Position, Rotation Turn)> inRoot = [default, (default, Rotation.Identity)];
        for (int child = 2; child < 60; child++)
        {
            inRoot.Add((random.Vec3(5), random.Rotation()));
            int parent = random.Next(1, child);
            (Vec3 origin, Rotation turn) = inRoot[parent];
            RigidTransform pose = new(
                turn.Unrotate(inRoot[child].Position - origin), turn.Inverse() * inRoot[child].Turn);
            _tree.Add((ulong)parent, (ulong)child, pose, null, 0);
        }

        for (int i = 0; i < 200; i++)
        {
            (int frame, int anchor) = (random.Next(1, 60), random.Next(1, 60));
            RigidTransform found = _tree.Find((ulong)frame, (ulong)anchor, 0)!.Value.AnchorFromFrame;
            Vec3 position = inRoot[anchor].Position + inRoot[anchor].Turn.Rotate(found.Position);
            AssertNear(inRoot[frame].Position, position, 1e-9);
            AssertNear(inRoot[frame].Turn, inRoot[anchor].Turn * found.Turn, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(ImpossibleValues))]
    public void An_impossible_transform_is_dropped_and_the_last_one_stays(double x, double w)
    {
        Add(1, 2, 3);

        _tree.Add(1, 2, new(new(x, 0, 0), new(0, 0, 0, w)), null, 0);

        Assert.Equal(3, X(2, 1));
        Assert.Equal(["tf_invalid"], _log.Faults);
    }

    [Fact]
    public void A_quaternion_that_was_rounded_scales_nothing()
    {
        _tree.Add(1, 2, new(default, new(0, 0, 1.05, 0)), null, 0);
        Add(2, 3, 1);

        Assert.Equal(-1, X(3, 1)!.Value, 1e-12);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(3, 2)]
    [InlineData(2, 2)]
    [InlineData(0, 2)]
    [InlineData(2, 0)]
    public void A_cycle_or_a_nameless_frame_is_dropped(ulong parent, ulong child)
    {
        Add(1, 2, 1);
        Add(2, 3, 1);

        Add(parent, child, 5);

        Assert.Equal(2, X(3, 1));
        Assert.Equal(["tf_invalid"], _log.Faults);
    }

    [Fact]
    public void A_static_transform_keeps_its_frame_from_a_moving_one_of_another_parent()
    {
        Add(1, 2, 1);

        Add(3, 2, 5, measured: 0);

        Assert.Equal((1, null), (X(2, 1), X(2, 3)));
        Assert.Equal(["tf_invalid"], _log.Faults);
    }

    [Fact]
    public void A_stale_transform_joins_nothing_but_does_not_part_what_hangs_from_it()
    {
        Add(1, 2, 1, measured: 0);
        Add(2, 3, 1);

        Assert.Equal((2, null, 1), (X(3, 1, Second), X(3, 1, Second + 1), X(3, 2, 99 * Second)));
    }

    [Fact]
    public void An_older_transform_does_not_replace_a_newer_one_unless_time_has_started_again()
    {
        _tree.Add(1, 2, Along(1), 10 * Second, 10 * Second);
        _tree.Add(1, 2, Along(2), 10 * Second - 1, 10 * Second);
        Assert.Equal(1, X(2, 1, 10 * Second));

        _tree.Add(1, 2, Along(3), Second, Second);
        Assert.Equal(3, X(2, 1, Second));
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(97, 97)]
    [InlineData(102, 100)]
    [InlineData(597, 97)]
    public void A_stamp_may_be_on_either_clock_or_zero_or_ahead(long stamp, long measured) =>
        Assert.Equal(measured, TransformTree.Measured(stamp, clockOffset: 500, now: 100));

    [Fact]
    public void A_transform_is_still_once_it_has_been_repeated_and_until_it_first_changes()
    {
        bool MovesAfter(double x)
        {
            Add(1, 2, x, measured: 0);
            return _tree.Find(2, 1, 0)!.Value.FrameMoves;
        }

        Assert.Equal([true, false, true, true], ((double[])[1, 1, 2, 2]).Select(MovesAfter).ToArray());
    }

    [Fact]
    public void A_full_table_makes_room_only_by_forgetting_what_is_stale()
    {
        Add(1, 2, 1, measured: 0);
        for (ulong child = 3; child < TransformTree.MostFrames + 2; child++)
        {
            Add(1, child, 1);
        }

        Add(1, 5000, 7);
        Assert.Equal((null, "there are more than 1024 frames"), (X(5000, 1), _log.LastCause));

        _tree.Add(1, 5000, Along(7), null, 2 * Second);
        Assert.Equal((7, 1), (X(5000, 1), X(3, 1)));
    }

    [Fact]
    public void Each_refusal_says_why()
    {
        Add(1, 2, 1);
        (Action Send, string Cause)[] wrong =
        [
            (() => Add(1, 3, double.NaN), "not finite"),
            (() => Add(4, 2, 1, measured: 0), "another parent"),
            (() => Add(0, 3, 1), "no name"),
            (() => Add(2, 1, 1), "its own ancestor"),
        ];

        Assert.All(wrong, each =>
        {
            each.Send();
            Assert.Contains(each.Cause, _log.LastCause);
        });
    }

    [Fact]
    public void A_transform_that_is_only_repeated_leaves_the_version()
    {
        Add(1, 2, 1);
        int version = _tree.Version;

        Add(1, 2, 1);

        Assert.Equal(version, _tree.Version);
    }

    [Theory]
    [InlineData(99, 500, 99)]
    [InlineData(599, 500, 99)]
    [InlineData(49, -50, 99)]
    [InlineData(99, -50, 99)]
    public void A_stamp_is_of_whichever_clock_it_is_nearer_to(long stamp, long otherAhead, long measured) =>
        Assert.Equal(measured * Second, TransformTree.Measured(stamp * Second, otherAhead * Second, 100 * Second));

    private static RigidTransform Along(double x) => new(new(x, 0, 0), Rotation.Identity);

    private void Add(ulong parent, ulong child, double x, long? measured = null) =>
        _tree.Add(parent, child, Along(x), measured, 0);

    private double? X(ulong frame, ulong anchor, long now = 0) =>
        _tree.Find(frame, anchor, now)?.AnchorFromFrame.Position.X;
}
