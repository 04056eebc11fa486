namespace Omav.Bags.Sqlite;

/// <summary>
/// Recovers a <c>.db3</c> file that SQLite refuses. The pages that lead to a table's rows are often near the end of the
/// file, so SQLite finds no row at all in a truncated one. This looks at every page, and knows a row by its columns.
/// </summary>
internal sealed class SalvagedStorage : IStorage
{
    private readonly StorageFile _file;
    private readonly Dictionary<long, BagTopic> _topics = [];
    private readonly Dictionary<long, long> _counts = [];
    private readonly List<(long FirstId, long Number)> _messagePages = [];

    public SalvagedStorage(StorageFile file)
    {
        _file = file;
        using ScratchFolder scratch = new();
        using SqlitePages pages = new(file.Unpack(scratch), file.Path);

        // Page 1 holds only the schema.
        for (long number = 2; number <= pages.Count; number++)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            List<(long Id, object?[] Columns)> rows = pages.Rows(number);
            rows.ForEach(Index);
            if (rows.Find(row => AsMessage(row.Columns) is not null) is (long id, not null))
            {
                _messagePages.Add((id, number));
            }
        }

        _messagePages.Sort();
    }

    public IEnumerable<(BagTopic Topic, long Count)> Topics =>
        _topics.Select(topic => (topic.Value, _counts.GetValueOrDefault(topic.Key)));

    /// <summary>In the order of writing, which in a recording is that of time.</summary>
    public IEnumerable<BagMessage> Read(IReadOnlySet<BagTopic> wanted)
    {
        using ScratchFolder scratch = new();
        using SqlitePages pages = new(_file.Unpack(scratch), _file.Path);
        foreach ((_, object?[] columns) in _messagePages.SelectMany(page => pages.Rows(page.Number)))
        {
            if (AsMessage(columns) is var (id, time, data)
                && _topics.TryGetValue(id, out BagTopic? topic) && wanted.Contains(topic))
            {
                yield return new BagMessage(topic, time, data);
            }
        }
    }

    /// <summary>A primary key is stored as the row's id, which leaves null in its column.</summary>
    private static (long Topic, long Time, byte[] Data)? AsMessage(object?[] columns) =>
        columns is [null, long topic, long time, byte[] data] ? (topic, time, data) : null;

    private void Index((long Id, object?[] Columns) row)
    {
        if (AsMessage(row.Columns) is var (topic, _, _))
        {
            _counts[topic] = _counts.GetValueOrDefault(topic) + 1;
        }
        else if (row.Columns is [null, string name, string type, string encoding, ..] && type.Contains('/'))
        {
            _topics[row.Id] = new BagTopic(name, type, encoding);
        }
    }
}
