using Microsoft.Data.Sqlite;
using ZstdSharp;

namespace Omav.Bags.Tests;

/// <summary>Makes bags of random messages on two topics, and lists them as <see cref="Contents"/> does.</summary>
internal static class SampleBags
{
    private static readonly BagTopic[] Topics = [new("/a", "test/msg/A"), new("/b", "test/msg/B")];

    public static string[] Lines(int count, int size = 200, int first = 0) =>
        [.. Messages(count, size, first).Select(m => Contents.Line(Topics[m.Topic].Name, m.Time, m.Data))];

    /// <returns>The path of the file in the bag.</returns>
    public static string WriteMcap(string folder, int count, int size = 200, int first = 0)
    {
        using BagWriter writer = new(folder);
        writer.AddMetadata("note", new Dictionary<string, string> { ["key"] = "välue" });
        writer.AddTopic(Topics[0], "uint8[] a");
        writer.AddTopic(Topics[1], "uint8[] b", isLatched: true);
        foreach ((int topic, long time, byte[] data) in Messages(count, size, first))
        {
            writer.Write(topic, time, data);
        }

        writer.Complete();
        return Path.Combine(folder, "bag_0.mcap");
    }

    /// <summary>Writes the tables of rosbag2. The database is left open, as by a running recorder.</summary>
    public static SqliteConnection WriteSqlite(
        string path, int count, int size = 200, Func<byte[], byte[]>? pack = null)
    {
        SqliteConnectionStringBuilder settings = new() { DataSource = path, Pooling = false };
        SqliteConnection database = new(settings.ToString());
        database.Open();
        new SqliteCommand("""
            PRAGMA journal_mode = WAL; PRAGMA wal_autocheckpoint = 0;
            CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT, serialization_format TEXT);
            CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB);
            CREATE INDEX timestamp_idx ON messages (timestamp ASC);
            INSERT INTO topics VALUES (1, '/a', 'test/msg/A', 'cdr'), (2, '/b', 'test/B', 'cdr');
            """, database).ExecuteNonQuery();

        using SqliteTransaction all = database.BeginTransaction();
        foreach ((int topic, long time, byte[] data) in Messages(count, size, 0))
        {
            string sql = $"INSERT INTO messages VALUES (NULL, {topic + 1}, {time}, $d)";
            using SqliteCommand insert = new(sql, database, all);
            insert.Parameters.AddWithValue("$d", pack?.Invoke(data) ?? data);
            insert.ExecuteNonQuery();
        }

        all.Commit();
        return database;
    }

    /// <summary>Compresses the bytes and then so many MiB of zeros, in a frame that does not state its size.</summary>
    public static byte[] Zstd(byte[] bytes, int zeroMebibytes = 0)
    {
        using MemoryStream packed = new();
        using (CompressionStream stream = new(packed, level: 1))
        {
            stream.Write(bytes);
            byte[] zeros = new byte[zeroMebibytes > 0 ? 1 << 20 : 0];
            for (int i = 0; i < zeroMebibytes; i++)
            {
                stream.Write(zeros);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Three messages share each time, so that their order shows.</summary>
    private static IEnumerable<(int Topic, long Time, byte[] Data)> Messages(int count, int size, int first)
    {
        for (int number = first; number < first + count; number++)
        {
            byte[] data = new byte[size];
            new Random(number).NextBytes(data.AsSpan(4));
            yield return (number % 2, 1_700_000_000_000_000_000 + number / 3 * 1000L, data);
        }
    }
}
