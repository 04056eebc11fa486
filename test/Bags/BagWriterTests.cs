using System.Text.Json.Nodes;
using Omav.Bags.Tests.Mcap;
using Omav.Ros.Yaml;

namespace Omav.Bags.Tests;

public sealed class BagWriterTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_reference_reader_accepts_every_index_and_crc()
    {
        JsonNode read = JsonNode.Parse(
            ReferenceMcap.Run("read", SampleBags.WriteMcap(_folder.Root, 2000, size: 1000)))!;

        Assert.True((bool)read["complete"]!);
        Assert.Equal("ros2", (string?)read["profile"]);
        Assert.Equal(2000, (int)read["count"]!);
        Assert.Equal(3, (int)read["chunks"]!);
        Assert.Equal(3 + 2, (int)read["crcs"]!);
        Assert.Equal(["test/msg/A ros2msg uint8[] a", "test/msg/B ros2msg uint8[] b"], Texts(read["schemas"]));
        Assert.Equal(["note key,välue"], Texts(read["metadata"]));
        Assert.Equal(SampleBags.Lines(2000, size: 1000).Order(), Texts(read["messages"]).Order());
    }

    [Fact]
    public void Messages_of_equal_time_read_back_in_the_order_of_writing()
    {
        SampleBags.WriteMcap(_folder.Root, 2000, size: 1000);

        Contents contents = Contents.Of(_folder.Root);

        Assert.Equal(SampleBags.Lines(2000, size: 1000), contents.Messages);
        Assert.Equal("välue", contents.Bag.Metadata("note")?["key"]);
        Assert.Empty(contents.Warnings);
    }

    [Fact]
    public void The_metadata_gives_the_counts_and_times()
    {
        SampleBags.WriteMcap(_folder.Root, 7);

        YamlMapping bag = YamlReader.ReadFile(_folder.PathOf("metadata.yaml")).Entries.Single().Value.AsMapping("");

        Assert.Equal(7, bag["message_count"]!.AsInteger(""));
        Assert.Equal(2000, bag["duration"]!.AsMapping("")["nanoseconds"]!.AsInteger(""));
        Assert.Equal(
            [4, 3],
            bag["topics_with_message_count"]!.AsList("").Select(t => t.AsMapping("")["message_count"]!.AsInteger("")));
    }

    [Fact]
    public void A_bag_without_messages_is_still_a_bag()
    {
        string file = SampleBags.WriteMcap(_folder.Root, 0);

        Assert.Equal([0, 0], Contents.Of(_folder.Root).Bag.Topics.Values);
        Assert.Empty(Contents.Of(_folder.Root).Warnings);
        Assert.True((bool)JsonNode.Parse(ReferenceMcap.Run("read", file))!["complete"]!);
    }

    private static IEnumerable<string> Texts(JsonNode? array) => array!.AsArray().GetValues<string>();
}
