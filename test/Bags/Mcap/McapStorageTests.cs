using System.Buffers.Binary;
using Omav.Ros;

namespace Omav.Bags.Tests.Mcap;

public sealed class McapStorageTests : IDisposable
{
    private static readonly string[] Written = [.. Enumerable.Range(0, 600).Select(n =>
        Contents.Line(n % 2 == 0 ? "/even" : "/odd", n, [0, 1, 0, 0, (byte)n, (byte)(n >> 8)]))];

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string, string> Forms => new()
    {
        { "none", "indexed" }, { "zstd", "indexed" }, { "lz4", "indexed" }, { "lz4", "plain" }, { "none", "loose" },
    };

    private string Sample => _folder.PathOf("reference.mcap");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void The_reference_writers_files_are_read_in_the_order_of_time(string compression, string layout)
    {
        Write(compression, layout);

        Contents contents = Contents.Of(Sample);

        Assert.Equal(Written, contents.Messages);
        Assert.Equal([300, 300], contents.Bag.Topics.Values);
        Assert.Equal(300, contents.Bag.Read([new BagTopic("/odd", "test/msg/Count")]).Count());
        Assert.Empty(contents.Warnings);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_file_cut_anywhere_gives_more_the_later_the_cut_and_a_warning(string compression, string layout)
    {
        byte[] whole = Write(compression, layout);
        int recovered = 0;
        for (int length = 8; length < whole.Length; length += 61)
        {
            Contents contents = Read(whole[..length]);

            Assert.Subset(Written.ToHashSet(), contents.Messages.ToHashSet());
            Assert.InRange(contents.Messages.Length, recovered, 600);
            Assert.Equal(contents.Messages.Length, contents.Bag.Topics.Values.Sum());
            Assert.Contains("cut short", contents.Warnings[0]);
            recovered = contents.Messages.Length;
        }

        Assert.Equal(600, recovered);
    }

    [Fact]
    public void The_chunk_in_which_a_recording_stopped_gives_its_first_messages()
    {
        // Random bytes do not compress, so half of this one chunk holds 300 messages, less one zstd block of 128 KiB.
        byte[] whole = File.ReadAllBytes(SampleBags.WriteMcap(_folder.Root, 600, size: 1000));

        string[] messages = Read(whole[..(whole.Length / 2)]).Messages;

        Assert.InRange(messages.Length, 300 - 131, 310);
        Assert.Equal(SampleBags.Lines(messages.Length, size: 1000), messages);
    }

    [Fact]
    public void A_chunk_with_a_bad_crc_is_left_out_with_a_warning()
    {
        byte[] bytes = Write("none", "indexed");
        bytes[3000] ^= 1;

        Contents contents = Read(bytes);

        Assert.Subset(Written.ToHashSet(), contents.Messages.ToHashSet());
        Assert.InRange(contents.Messages.Length, 540, 599);
        Assert.Contains("CRC", Assert.Single(contents.Warnings));
    }

    [Theory]
    [InlineData("plain", 1, "a record")]
    [InlineData("plain", 25, "a decompressed chunk")]
    [InlineData("indexed", 25, "a decompressed chunk")]
    public void A_size_past_the_limit_is_refused(string layout, int fieldOffset, string what)
    {
        byte[] bytes = Write("zstd", layout);
        int firstChunk = 8 + 9 + (int)BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(9));
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(firstChunk + fieldOffset), BagLimits.MaxRecordBytes + 1);

        Assert.Contains($"{what} is larger", Assert.Throws<InputLimitException>(() => Read(bytes)).Message);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_mutated_file_gives_a_result_or_a_clear_error(string compression, string layout)
    {
        byte[] clean = Write(compression, layout);
        int noticed = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            try
            {
                noticed += Math.Sign(Read(Mutation.Of(clean, seed)).Warnings.Count);
            }
            catch (InputException error)
            {
                Assert.StartsWith(Sample, error.Message);
            }
        }

        Assert.InRange(noticed, 100, 400);
    }

    private byte[] Write(string compression, string layout)
    {
        ReferenceMcap.Run("write", Sample, compression, layout);
        return File.ReadAllBytes(Sample);
    }

    private Contents Read(byte[] bytes)
    {
        File.WriteAllBytes(Sample, bytes);
        return Contents.Of(Sample);
    }
}
