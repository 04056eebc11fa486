using Omav.Ros;

namespace Omav.Bags.Tests;

/// <summary>Each test starts with a bag split into twelve files, and no metadata.</summary>
public sealed class BagFilesTests : IDisposable
{
    private static readonly string[] Names = [.. Enumerable.Range(0, 12).Select(part => $"flight_{part}.mcap")];

    private readonly TemporaryFolder _folder = new();

    public BagFilesTests()
    {
        foreach ((int part, string name) in Names.Index())
        {
            File.Move(SampleBags.WriteMcap(_folder.PathOf("part"), 3, first: 3 * part), _folder.PathOf(name));
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, "old_name/")]
    [InlineData(3, "/home/pilot/old_name/")]
    [InlineData(4, "")]
    [InlineData(9, "")]
    public void Every_version_of_the_metadata_finds_its_files(int version, string prefix)
    {
        string metadata = WriteMetadata(Names.Select(name => prefix + name), version);

        Assert.Equal(SampleBags.Lines(36), Contents.Of(_folder.Root).Messages);
        Assert.Empty(Contents.Of(metadata).Warnings);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("rosbag2_bagfile_information:\n  relative_file_paths: [fli")]
    public void Without_usable_metadata_the_files_are_read_in_the_order_of_their_numbers(string? metadata)
    {
        if (metadata is not null)
        {
            _folder.Write("metadata.yaml", metadata);
        }

        Contents contents = Contents.Of(_folder.Root);

        Assert.Equal(SampleBags.Lines(36), contents.Messages);
        Assert.Contains("metadata.yaml", Assert.Single(contents.Warnings));
    }

    [Fact]
    public void A_missing_file_and_an_empty_one_cost_only_their_own_messages()
    {
        WriteMetadata(Names);
        File.Delete(_folder.PathOf(Names[0]));
        _folder.Write(Names[^1], "");

        Contents contents = Contents.Of(_folder.Root);

        Assert.Equal(SampleBags.Lines(30, first: 3), contents.Messages);
        Assert.Collection(contents.Warnings, w => Assert.Contains(Names[0], w), w => Assert.Contains(Names[^1], w));
    }

    [Fact]
    public void An_unpacked_copy_is_not_read_twice()
    {
        string plain = _folder.PathOf(Names[0]);
        File.WriteAllBytes(plain + ".zstd", SampleBags.Zstd(File.ReadAllBytes(plain)));

        Assert.Equal(SampleBags.Lines(36), Contents.Of(_folder.Root).Messages);
    }

    [Fact]
    public void Metadata_nested_past_the_limit_is_refused()
    {
        _folder.Write("metadata.yaml", "a: " + new string('[', 100_000));

        Assert.Throws<InputLimitException>(() => Contents.Of(_folder.Root));
    }

    [Fact]
    public void Mutated_metadata_never_loses_a_message_in_silence()
    {
        byte[] clean = File.ReadAllBytes(_folder.PathOf("part/metadata.yaml"));
        File.Move(_folder.PathOf(Names[0]), _folder.PathOf("part/bag_0.mcap"));
        for (int seed = 0; seed < 1000; seed++)
        {
            File.WriteAllBytes(_folder.PathOf("part/metadata.yaml"), Mutation.Of(clean, seed));

            Assert.Equal(SampleBags.Lines(3), Contents.Of(_folder.PathOf("part")).Messages);
        }
    }

    private string WriteMetadata(IEnumerable<string> paths, int version = 5) => _folder.Write(
        "metadata.yaml",
        $"rosbag2_bagfile_information:\n  version: {version}\n  relative_file_paths: [{string.Join(", ", paths)}]\n");
}
