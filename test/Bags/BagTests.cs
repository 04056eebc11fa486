using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Ros;
using Omav.Ros.Serialization;

namespace Omav.Bags.Tests;

public sealed class BagTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("x500_cage_19s", 11970, 17)]
    [InlineData("rosbagsrs_mcap", 188, 94)]
    [InlineData("rosbagsrs_sqlite3", 188, 94)]
    [InlineData("rosbag2_split_mcap", 6074, 8)]
    [InlineData("bagel_mcap_zstd", 6, 1)]
    public void Other_peoples_bags_give_the_counts_in_their_metadata(string name, int messages, int topics)
    {
        Contents contents = Contents.Of(Repository.SharedData($"bags/{name}"));

        Assert.Equal(topics, contents.Bag.Topics.Values.Count(count => count > 0));
        Assert.Equal(messages, contents.Bag.Topics.Values.Sum());
        Assert.Equal(messages, contents.Messages.Length);
        Assert.Empty(contents.Warnings);
    }

    [Fact]
    public void A_real_drones_odometry_has_its_known_first_and_last_positions()
    {
        Odometry[] samples = Decode<Odometry>("x500_cage_19s", "/X500_2/UkfPositioning/Odometry");

        Assert.Equal(324, samples.Length);
        Assert.Equal((-0.124091, -0.250615, 3.087118), Position(samples[0]));
        Assert.Equal((0.534614, 0.153399, -0.175498), Position(samples[^1]));
    }

    [Theory]
    [InlineData("rosbagsrs_mcap")]
    [InlineData("rosbagsrs_sqlite3")]
    public void Another_writers_messages_have_their_known_values(string name)
    {
        Assert.Equal([(1, 2, 0), (1, 2, 0)], Decode<Odometry>(name, "/test/nav_msgs/odometry").Select(Position));
        Assert.Equal(
            [(10, 5, 2), (10, 5, 2)],
            Decode<WrenchStamped>(name, "/test/geometry_msgs/wrench_stamped")
                .Select(sample => (sample.Wrench.Force.X, sample.Wrench.Force.Y, sample.Wrench.Force.Z)));
    }

    [Theory]
    [InlineData("mcap")]
    [InlineData("db3")]
    public void A_file_compressed_as_a_whole_is_read_and_nothing_is_written_beside_it(string extension)
    {
        string plain = _folder.PathOf("plain/bag_0.mcap");
        if (extension == "mcap")
        {
            SampleBags.WriteMcap(_folder.PathOf("plain"), 100);
        }
        else
        {
            SampleBags.WriteSqlite(plain = _folder.PathOf("plain.db3"), 100).Dispose();
        }

        string bag = Directory.CreateDirectory(_folder.PathOf("bag")).FullName;
        File.WriteAllBytes(Path.Combine(bag, $"bag_0.{extension}.zstd"), SampleBags.Zstd(File.ReadAllBytes(plain)));
        DateTime written = Directory.GetLastWriteTimeUtc(bag);

        Assert.Equal(SampleBags.Lines(100), Contents.Of(bag).Messages);
        Assert.Equal(written, Directory.GetLastWriteTimeUtc(bag));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(100_000)]
    public void Messages_compressed_one_by_one_are_unpacked(int size)
    {
        SampleBags.WriteSqlite(_folder.PathOf("a.db3"), 10, size, data => SampleBags.Zstd(data)).Dispose();

        Assert.Equal(SampleBags.Lines(10, size), Contents.Of(_folder.PathOf("a.db3")).Messages);
    }

    [Fact]
    public void A_message_that_unpacks_past_the_limit_is_refused_without_being_held()
    {
        SampleBags.WriteSqlite(_folder.PathOf("a.db3"), 1, pack: data => SampleBags.Zstd(data, 257)).Dispose();
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("256 MiB", Assert.Throws<InputLimitException>(() => Contents.Of(_folder.Root)).Message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    [Fact]
    public void A_file_that_unpacks_past_the_limit_is_refused()
    {
        File.WriteAllBytes(_folder.PathOf("a.db3.zstd"), SampleBags.Zstd("SQLite format 3\0"u8.ToArray(), 257));

        Assert.Contains("1000 times", Assert.Throws<InputLimitException>(() => Contents.Of(_folder.Root)).Message);
    }

    [Theory]
    [InlineData("#ROSBAG V2.0\n....", "rosbags-convert")]
    [InlineData("time,x,y\n", "neither an MCAP nor an sqlite3 file")]
    [InlineData("", "empty")]
    [InlineData("SQLite format 3\0 and no more", "not a rosbag2 database")]
    public void What_is_not_a_bag_is_named(string content, string cause)
    {
        string path = _folder.Write("flight.bag", content);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Contents.Of(path)).Message);
    }

    private static (double, double, double) Position(Odometry sample)
    {
        Point point = sample.Pose.Pose.Position;
        return (Math.Round(point.X, 6), Math.Round(point.Y, 6), Math.Round(point.Z, 6));
    }

    private static T[] Decode<T>(string name, string topic)
        where T : IMessage<T>, new()
    {
        Bag bag = Bag.Open(Repository.SharedData($"bags/{name}"), Assert.Fail);
        return [.. bag.Read([new BagTopic(topic, T.RosType.Name)]).Select(message =>
        {
            T decoded = new();
            Assert.True(CdrReader.TryRead(message.Data.Span, ref decoded));
            return decoded;
        })];
    }
}
