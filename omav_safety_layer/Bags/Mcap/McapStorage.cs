namespace Omav.Bags.Mcap;

/// <summary>Reads an MCAP file in the order of time, holding only the segments that overlap the present.</summary>
internal sealed class McapStorage : IStorage
{
    private readonly StorageFile file;
    private readonly McapIndex index;

    public McapStorage(StorageFile file)
    {
        this.file = file;
        using ScratchFolder scratch = new();
        using McapSource source = new(file, file.Unpack(scratch));
        index = McapIndex.Of(source, file);
    }

    public IEnumerable<(BagTopic Topic, long Count)> Topics =>
        index.Channels.Select(channel => (channel.Value, index.Counts.GetValueOrDefault(channel.Key)));

    public IReadOnlyDictionary<string, Dictionary<string, string>> Metadata => index.Metadata;

    public IEnumerable<BagMessage> Read(IReadOnlySet<BagTopic> topics)
    {
        using ScratchFolder scratch = new();
        using McapSource source = new(file, file.Unpack(scratch));
        Dictionary<ushort, BagTopic> channels = index.Channels.Where(c => topics.Contains(c.Value)).ToDictionary();
        Queue<Segment> unread = new(index.Segments.OrderBy(segment => segment.StartTime));
        MessageQueue queue = new();
        while (unread.Count > 0 || !queue.IsEmpty)
        {
            if (unread.TryPeek(out Segment next) && queue.NeedsSegmentFrom(next.StartTime))
            {
                Block records = source.ReadRecords(next.Offset, unread.Dequeue().Length);
                if (!queue.TryAdd(records, next.Offset, channels))
                {
                    file.WarnCutShort();
                }
            }
            else
            {
                yield return queue.Take();
            }
        }
    }
}
