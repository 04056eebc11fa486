using Microsoft.Data.Sqlite;
using Omav.Ros;

namespace Omav.Bags.Tests.Sqlite;

public sealed class SqliteStorageTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Sample => _folder.PathOf("fl?ght #1; 100%.db3");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Reading_creates_no_file_beside_the_database()
    {
        SampleBags.WriteSqlite(Sample, 50).Dispose();
        DateTime written = Directory.GetLastWriteTimeUtc(_folder.Root);

        Contents contents = Contents.Of(Sample);

        Assert.Equal(SampleBags.Lines(50), contents.Messages);
        Assert.Equal(["test/msg/A", "test/msg/B"], contents.Bag.Topics.Keys.Select(topic => topic.Type));
        Assert.Equal(written, Directory.GetLastWriteTimeUtc(_folder.Root));
    }

    [Fact]
    public void Messages_that_a_crash_left_in_the_journal_are_recovered_and_stay_there()
    {
        using (SqliteConnection recorder = SampleBags.WriteSqlite(_folder.PathOf("live"), 50))
        {
            File.Copy(_folder.PathOf("live"), Sample);
            File.Copy(_folder.PathOf("live-wal"), Sample + "-wal");
        }

        byte[][] before = [.. Directory.GetFiles(_folder.Root).Select(File.ReadAllBytes)];

        Contents contents = Contents.Of(Sample);

        Assert.Equal(SampleBags.Lines(50), contents.Messages);
        Assert.Contains("cut short", Assert.Single(contents.Warnings));
        Assert.Equal(before, Directory.GetFiles(_folder.Root).Select(File.ReadAllBytes));
    }

    [Theory]
    [InlineData(4000, 700)]
    [InlineData(200, 10_000)]
    public void Half_a_file_gives_half_the_messages(int count, int size)
    {
        SampleBags.WriteSqlite(Sample, count, size).Dispose();
        byte[] whole = File.ReadAllBytes(Sample);
        File.WriteAllBytes(Sample, whole[..(whole.Length / 2 + 100)]);

        Contents contents = Contents.Of(Sample);

        Assert.InRange(contents.Messages.Length, 0.48 * count, 0.52 * count);
        Assert.Equal(SampleBags.Lines(contents.Messages.Length, size), contents.Messages);
        Assert.Contains("cut short", Assert.Single(contents.Warnings));
    }

    [Fact]
    public void A_damaged_index_costs_no_message()
    {
        using (SqliteConnection database = SampleBags.WriteSqlite(Sample, 50))
        {
            Assert.Equal(4L, new SqliteCommand("SELECT max(rootpage) FROM sqlite_master", database).ExecuteScalar());
        }

        byte[] bytes = File.ReadAllBytes(Sample);
        Array.Clear(bytes, 3 * 4096, 4096);
        File.WriteAllBytes(Sample, bytes);

        Assert.Equal(SampleBags.Lines(50), Contents.Of(Sample).Messages);
    }

    [Fact]
    public void A_mutated_file_gives_a_result_or_a_clear_error()
    {
        SampleBags.WriteSqlite(Sample, 600, size: 8).Dispose();
        byte[] clean = File.ReadAllBytes(Sample);
        int results = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            File.WriteAllBytes(Sample, Mutation.Of(clean, seed));
            try
            {
                results += Math.Sign(Contents.Of(Sample).Messages.Length);
            }
            catch (InputException error)
            {
                Assert.StartsWith(Sample, error.Message);
            }
        }

        Assert.InRange(results, 200, 400);
    }
}
