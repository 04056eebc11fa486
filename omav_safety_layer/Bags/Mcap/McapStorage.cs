namespace Omav.Bags.Mcap;

/// <summary>Reads an MCAP file in the order of time, holding only the segments that overlap the present.</summary>
internal sealed class McapStorage : IStorage
{
    private readonly StorageFile _file;
    private readonly McapIndex _index;

    public McapStorage(StorageFile file)
    {
        _file = file;
        using ScratchFolder scratch = new();
        using McapSource source = new(file, file.Unpack(scratch));
        _index = McapIndex.Of(source, file);
    }

    public IEnumerable<(BagTopic Topic, long Count)> Topics =>
        _index.Channels.Select(channel => (channel.Value, _index.Counts.GetValueOrDefault(channel.Key)));

    public IReadOnlyDictionary<string, Dictionary<string, string>> Metadata => _index.Metadata;

    public IEnumerable<BagMessage> Read(IReadOnlySet<BagTopic> topics)
    {
        using ScratchFolder scratch = new();
        using McapSource source = new(_file, _file.Unpack(scratch));
        Dictionary<ushort, BagTopic> channels = _index.Channels.Where(c => topics.Contains(c.Value)).ToDictionary();
        Queue<Segment> unread = new(_index.Segments.OrderBy(segment => segment.StartTime));
        MessageQueue queue = new();
        while (unread.Count > 0 || !queue.IsEmpty)
        {
            if (unread.TryPeek(out Segment next) && queue.NeedsSegmentFrom(next.StartTime))
            {
                Block records = source.ReadRecords(next.Offset, unread.Dequeue().Length);
                if (!queue.TryAdd(records, next.Offset, channels))
                {
                    _file.WarnCutShort();
                }
            }
            else
            {
                yield return queue.Take();
            }
        }
    }
}
