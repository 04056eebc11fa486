using Microsoft.Data.Sqlite;
using Omav.Ros;
using SQLitePCL;

namespace Omav.Bags.Sqlite;

/// <summary>Reads a <c>.db3</c> file through SQLite, and hands one that SQLite refuses to the salvager.</summary>
internal sealed class SqliteStorage : IStorage
{
    private static readonly string[] JournalSuffixes = ["-wal", "-journal"];

    private readonly StorageFile _file;
    private readonly Dictionary<long, BagTopic> _topics = [];
    private readonly Dictionary<long, long> _counts = [];

    private SqliteStorage(StorageFile file)
    {
        _file = file;
        using ScratchFolder scratch = new();
        using SqliteConnection database = Open(scratch);
        using SqliteDataReader topic = Query(database, "SELECT id, name, type, serialization_format FROM topics");
        while (topic.Read())
        {
            _topics[Integer(topic, 0)] = new BagTopic(Text(topic, 1), Text(topic, 2), Text(topic, 3));
        }

        // GROUP BY would sort the whole table first.
        using SqliteDataReader message = Query(database, "SELECT topic_id FROM messages");
        while (message.Read())
        {
            file.Cancellation.ThrowIfCancellationRequested();
            _counts[Integer(message, 0)] = _counts.GetValueOrDefault(Integer(message, 0)) + 1;
        }
    }

    public IEnumerable<(BagTopic Topic, long Count)> Topics =>
        _topics.Select(topic => (topic.Value, _counts.GetValueOrDefault(topic.Key)));

    public static IStorage Index(StorageFile file)
    {
        try
        {
            return new SqliteStorage(file);
        }
        catch (SqliteException error)
        {
            SalvagedStorage salvaged = new(file);
            if (!salvaged.Topics.Any())
            {
                throw new InputException($"{file.Path}: not a rosbag2 database, or ruined: {error.Message}");
            }

            file.WarnCutShort();
            return salvaged;
        }
    }

    public IEnumerable<BagMessage> Read(IReadOnlySet<BagTopic> wanted)
    {
        using ScratchFolder scratch = new();
        using SqliteConnection database = Open(scratch);
        string ids = string.Join(',', _topics.Where(topic => wanted.Contains(topic.Value)).Select(topic => topic.Key));
        using SqliteCommand query = database.CreateCommand();
        query.CommandText =
            $"SELECT topic_id, timestamp, data FROM messages WHERE topic_id IN ({ids}) ORDER BY timestamp, id";

        SqliteDataReader? row = null;
        byte[] buffer = [];
        long latest = long.MinValue;
        bool? hasRow;
        while ((hasRow = TryStep(query, ref row)) is true)
        {
            int size = CopyData(row!, ref buffer);
            latest = Integer(row!, 1);
            if (_topics.TryGetValue(Integer(row!, 0), out BagTopic? topic))
            {
                yield return new BagMessage(topic, latest, buffer.AsMemory(0, size));
            }
        }

        foreach (BagMessage message in hasRow is null ? Salvage(wanted, latest) : [])
        {
            yield return message;
        }
    }

    private IEnumerable<BagMessage> Salvage(IReadOnlySet<BagTopic> wanted, long after)
    {
        _file.WarnCutShort();
        return new SalvagedStorage(_file).Read(wanted).Where(message => message.Time > after);
    }

    /// <summary>Whether there is another row; null when SQLite has met damage.</summary>
    private bool? TryStep(SqliteCommand query, ref SqliteDataReader? row)
    {
        try
        {
            row ??= query.ExecuteReader();
            return row.Read();
        }
        catch (SqliteException error)
        {
            return error.SqliteErrorCode == raw.SQLITE_TOOBIG ? throw BagLimits.TooLarge(
                _file.Path, "a message") : null;
        }
    }

    /// <summary>
    /// Even a read-only connection creates files beside a database, unless that is declared immutable. But then SQLite
    /// ignores the journal that a crash leaves, with the last messages in it, so such a database is opened as a copy.
    /// </summary>
    private SqliteConnection Open(ScratchFolder scratch)
    {
        string path = Path.GetFullPath(_file.Unpack(scratch));
        string escaped = string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
        SqliteConnectionStringBuilder settings = new() { DataSource = $"file:{escaped}?immutable=1", Pooling = false };
        settings.Mode = SqliteOpenMode.ReadOnly;

        string[] journals = [.. JournalSuffixes.Where(suffix => HasContent(path + suffix))];
        if (journals.Length > 0)
        {
            _file.Warn("the recording was cut short, or is still running; recovering it from its journal");
            (settings.DataSource, settings.Mode) = (scratch.PathOf("copy"), SqliteOpenMode.ReadWrite);
            foreach (string suffix in journals.Append(""))
            {
                // File.Copy would keep the permissions of read-only media.
                using FileStream source = File.OpenRead(path + suffix);
                using FileStream copy = File.Create(settings.DataSource + suffix);
                source.CopyTo(copy);
            }
        }

        SqliteConnection database = new(settings.ToString());
        database.Open();
        raw.sqlite3_limit(database.Handle, raw.SQLITE_LIMIT_LENGTH, BagLimits.MaxRecordBytes);
        return database;
    }

    private static bool HasContent(string path) => new FileInfo(path) is { Exists: true, Length: > 0 };

    private static SqliteDataReader Query(SqliteConnection database, string sql) =>
        new SqliteCommand(sql, database).ExecuteReader();

    // The reader's own accessors throw on NULL, and allocate an array for every message.
    private static long Integer(SqliteDataReader row, int column) => raw.sqlite3_column_int64(row.Handle, column);

    private static string Text(SqliteDataReader row, int column) =>
        raw.sqlite3_column_text(row.Handle, column).utf8_to_string() ?? "";

    private static int CopyData(SqliteDataReader row, ref byte[] buffer)
    {
        ReadOnlySpan<byte> data = raw.sqlite3_column_blob(row.Handle, 2);
        buffer = data.Length <= buffer.Length ? buffer : new byte[data.Length];
        data.CopyTo(buffer);
        return data.Length;
    }
}
