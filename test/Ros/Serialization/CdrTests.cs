using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Messages.RclInterfaces;
using Omav.Messages.SensorMsgs;
using Omav.Messages.StdSrvs;
using Omav.Messages.TrajectoryMsgs;
using Omav.Ros.Serialization;

namespace Omav.Ros.Tests.Serialization;

public class CdrTests
{
    // A JointState laid out by the rules of CDR: stamp (1, 2), frame "ab", no names, position [1.5], nothing else.
    // The double is aligned to 8 from the end of the header, and empty arrays get no padding.
    private const string LittleEndian =
        "00010000 01000000 02000000 03000000 616200 00 00000000 01000000 000000000000F83F 00000000 00000000";

    private const string BigEndian =
        "00000000 00000001 00000002 00000003 616200 00 00000000 00000001 3FF8000000000000 00000000 00000000";

    [Theory]
    [InlineData(LittleEndian)]
    [InlineData(BigEndian)]
    [InlineData(LittleEndian + "000000")]
    public void Reads_either_byte_order_and_padding(string hex)
    {
        var message = new JointState();
        Assert.True(CdrReader.TryRead(Bytes(hex), ref message));
        Assert.Equal(new Time(1, 2), message.Header.Stamp);
        Assert.Equal("ab", message.Header.FrameId.ToString());
        Assert.Equal([1.5], message.Position.Span.ToArray());
        Assert.Equal(Bytes(LittleEndian), new CdrWriter().Serialize(message).ToArray());
    }

    [Fact]
    public void A_message_without_fields_is_one_byte() =>
        Assert.Equal(Bytes("00010000 00"), new CdrWriter().Serialize(new TriggerRequest()).ToArray());

    [Theory]
    [InlineData("00010000 02 01000000")] // Not a bool.
    [InlineData("00010000 01 000000 02000000 6161")] // A string without its NUL.
    [InlineData("00010000 01 000000 FFFFFFFF 00")] // A length of four billion.
    [InlineData("00030000 01 000000 01000000 00")] // A parameter list, not plain CDR.
    public void Refuses_what_breaks_the_format(string hex)
    {
        var message = new SetBoolResponse();
        Assert.True(CdrReader.TryRead(Bytes("00010000 01 000000 01000000 00"), ref message));
        Assert.False(CdrReader.TryRead(Bytes(hex), ref message));
    }

    [Fact]
    public void Refuses_a_sequence_beyond_its_bound()
    {
        var message = new ParameterDescriptor();
        message.IntegerRange.Resize(2);
        Assert.False(CdrReader.TryRead(new CdrWriter().Serialize(message), ref message));
    }

    [Fact]
    public void Refuses_a_longer_message_of_another_type()
    {
        var message = new PoseStamped();
        Assert.False(CdrReader.TryRead(new CdrWriter().Serialize(new Odometry()), ref message));
    }

    [Fact]
    public void Refuses_every_truncation()
    {
        byte[] whole = new CdrWriter().Serialize(Trajectory()).ToArray();
        var message = new MultiDOFJointTrajectory();
        Assert.All(Enumerable.Range(0, whole.Length),
            length => Assert.False(CdrReader.TryRead(whole.AsSpan(0, length), ref message)));
    }

    [Fact]
    public void Garbled_bytes_neither_throw_nor_exhaust_memory()
    {
        var request = new SetParametersRequest();
        request.Parameters.Add().Value.StringArrayValue.Add().Set("text");
        request.Parameters.Add().Value.DoubleArrayValue.Set(1, 2);
        Garble(request);
        Garble(Trajectory());
        Garble(new Odometry());
    }

    [Fact]
    public void Reading_writing_and_copying_allocate_nothing_once_there_is_room()
    {
        MultiDOFJointTrajectory source = Trajectory(), read = new(), copy = new();
        var writer = new CdrWriter();
        Assert.Equal(0, Allocations.OfRepeating(() =>
        {
            CdrReader.TryRead(writer.Serialize(source), ref read);
            copy.CopyFrom(read);
        }));
        Assert.Equal(writer.Serialize(source).ToArray(), writer.Serialize(copy).ToArray());
    }

    [Theory]
    [InlineData(1_500_000_000, 1, 500_000_000)]
    [InlineData(-1, -1, 999_999_999)]
    [InlineData(-2_000_000_000, -2, 0)]
    public void Times_round_down_to_the_second(long nanoseconds, int seconds, uint fraction)
    {
        Assert.Equal(new Time(seconds, fraction), Time.FromNanoseconds(nanoseconds));
        Assert.Equal(nanoseconds, new Duration(seconds, fraction).ToNanoseconds());
    }

    private static void Garble<T>(T original)
        where T : IMessage<T>, new()
    {
        var random = new Random(1);
        var writer = new CdrWriter();
        byte[] whole = writer.Serialize(original).ToArray();
        int refused = 0;
        for (int trial = 0; trial < 10_000; trial++)
        {
            byte[] bytes = [.. whole];
            for (int damage = random.Next(1, 5); damage > 0; damage--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            var message = new T();
            long before = GC.GetAllocatedBytesForCurrentThread();
            bool accepted = CdrReader.TryRead(bytes, ref message);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 * bytes.Length);
            Assert.True(!accepted || CdrReader.TryRead(writer.Serialize(message), ref message));
            refused += accepted ? 0 : 1;
        }

        Assert.InRange(refused, 100, 9_900);
    }

    private static MultiDOFJointTrajectory Trajectory()
    {
        var trajectory = new MultiDOFJointTrajectory();
        trajectory.JointNames.Add().Set("körper");
        for (int i = 0; i < 3; i++)
        {
            MultiDOFJointTrajectoryPoint point = trajectory.Points.Add();
            point.Transforms.Add().Translation = new Vector3(i, 2, 3);
            point.Velocities.Resize(i);
        }

        return trajectory;
    }

    private static byte[] Bytes(string hex) => Convert.FromHexString(hex.Replace(" ", ""));
}
