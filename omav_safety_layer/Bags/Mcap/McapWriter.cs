using System.IO.Hashing;
using ZstdSharp;

namespace Omav.Bags.Mcap;

/// <summary>Writes an MCAP file of ROS 2 messages, in zstd chunks, with every index and CRC.</summary>
internal sealed class McapWriter : IDisposable
{
    private const int ChunkBytes = 768 << 10;
    private const string Compression = "zstd";

    private readonly Stream stream;
    private readonly Crc32 crc = new();
    private readonly Compressor compressor = new(level: 1);
    private readonly RecordBuffer output = new();
    private readonly RecordBuffer chunk = new();
    private readonly Dictionary<string, int> schemaIds = [];
    private readonly List<Channel> channels = [];

    // The groups of the summary, which grow as the data is written.
    private readonly RecordBuffer schemaRecords = new();
    private readonly RecordBuffer channelRecords = new();
    private readonly RecordBuffer chunkIndexes = new();
    private readonly RecordBuffer metadataIndexes = new();

    private byte[] compressed = [];
    private long flushedBytes;
    private (long Start, long End)? chunkTimes;
    private int chunkCount;
    private int metadataCount;

    public McapWriter(Stream stream)
    {
        this.stream = stream;
        output.Bytes(McapFormat.Magic).Begin(Opcode.Header).String("ros2").String("omav_safety_layer").End();
    }

    /// <summary>Of the earliest and the latest message, in nanoseconds; null before the first.</summary>
    public (long Start, long End)? Times { get; private set; }

    private long Position => flushedBytes + output.Length;

    public long CountOf(int channel) => channels[channel].Count;

    /// <returns>The channel's number, counted from 0.</returns>
    public int AddChannel(BagTopic topic, string definition, IReadOnlyDictionary<string, string> metadata)
    {
        if (schemaIds.TryAdd(topic.Type, schemaIds.Count + 1))
        {
            int schemaStart = schemaRecords.Length;
            schemaRecords.Begin(Opcode.Schema).UInt16(schemaIds.Count).String(topic.Type);
            schemaRecords.String("ros2msg").String(definition).End();
            output.Bytes(schemaRecords.Written[schemaStart..]);
        }

        int start = channelRecords.Length;
        channels.Add(new Channel(channels.Count + 1));
        channelRecords.Begin(Opcode.Channel).UInt16(channels[^1].Id).UInt16(schemaIds[topic.Type]);
        channelRecords.String(topic.Name).String(topic.Encoding).Map(metadata).End();
        output.Bytes(channelRecords.Written[start..]);
        return channels.Count - 1;
    }

    public void AddMetadata(string name, IReadOnlyDictionary<string, string> entries)
    {
        long offset = Position;
        output.Begin(Opcode.Metadata).String(name).Map(entries).End();
        metadataIndexes.Begin(Opcode.MetadataIndex).UInt64(offset).UInt64(Position - offset).String(name).End();
        metadataCount++;
    }

    public void Write(int channel, long time, ReadOnlySpan<byte> data)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(time);
        Channel target = channels[channel];
        target.ChunkEntries.UInt64(time).UInt64(chunk.Length);
        chunk.Begin(Opcode.Message).UInt16(target.Id).UInt32(target.Count++).UInt64(time).UInt64(time);
        chunk.Bytes(data).End();
        (Times, chunkTimes) = (Widen(Times, time), Widen(chunkTimes, time));
        if (chunk.Length >= ChunkBytes)
        {
            WriteChunk();
        }
    }

    /// <summary>Writes the last chunk, the summary and the footer.</summary>
    public void Complete()
    {
        WriteChunk();
        Flush();
        output.Begin(Opcode.DataEnd).UInt32(crc.GetCurrentHashAsUInt32()).End();
        Flush();

        long summaryStart = Position;
        RecordBuffer offsets = new();
        RecordBuffer[] groups = [schemaRecords, channelRecords, Statistics(), chunkIndexes, metadataIndexes];
        foreach (RecordBuffer group in groups.Where(group => group.Length > 0))
        {
            offsets.Begin(Opcode.SummaryOffset).Bytes(group.Written[..1]).UInt64(Position).UInt64(group.Length).End();
            output.Bytes(group.Written);
        }

        // The CRC covers the footer's own length, so that is written out ahead of it.
        long offsetsStart = Position;
        output.Bytes(offsets.Written).Bytes([(byte)Opcode.Footer]);
        output.UInt64(McapFormat.FooterSize - McapFormat.PrefixSize).UInt64(summaryStart).UInt64(offsetsStart);
        output.UInt32(Crc32.HashToUInt32(output.Written)).Bytes(McapFormat.Magic);
        Flush();
    }

    public void Dispose()
    {
        compressor.Dispose();
        stream.Dispose();
    }

    private static (long, long) Widen((long Start, long End)? times, long time) =>
        (Math.Min(times?.Start ?? time, time), Math.Max(times?.End ?? time, time));

    private void WriteChunk()
    {
        if (chunkTimes is not var (start, end))
        {
            return;
        }

        ReadOnlySpan<byte> records = Compress(chunk.Written);
        long offset = Position;
        output.Begin(Opcode.Chunk).UInt64(start).UInt64(end).UInt64(chunk.Length);
        output.UInt32(Crc32.HashToUInt32(chunk.Written)).String(Compression);
        output.UInt64(records.Length).Bytes(records).End();

        long indexStart = Position;
        chunkIndexes.Begin(Opcode.ChunkIndex).UInt64(start).UInt64(end).UInt64(offset).UInt64(indexStart - offset);
        WriteMessageIndexes();
        chunkIndexes.UInt64(Position - indexStart).String(Compression);
        chunkIndexes.UInt64(records.Length).UInt64(chunk.Length).End();

        chunk.Clear();
        chunkTimes = null;
        chunkCount++;
        Flush();
    }

    /// <summary>Writes them after their chunk, and their offsets into its index.</summary>
    private void WriteMessageIndexes()
    {
        chunkIndexes.BeginNested();
        foreach (Channel channel in channels.Where(channel => channel.ChunkEntries.Length > 0))
        {
            chunkIndexes.UInt16(channel.Id).UInt64(Position);
            output.Begin(Opcode.MessageIndex).UInt16(channel.Id);
            output.BeginNested().Bytes(channel.ChunkEntries.Written).EndNested().End();
            channel.ChunkEntries.Clear();
        }

        chunkIndexes.EndNested();
    }

    private ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records)
    {
        if (compressed.Length < Compressor.GetCompressBound(records.Length))
        {
            compressed = new byte[Compressor.GetCompressBound(records.Length + ChunkBytes / 4)];
        }

        return compressed.AsSpan(0, compressor.Wrap(records, compressed));
    }

    private RecordBuffer Statistics()
    {
        const int AttachmentCount = 0;
        RecordBuffer record = new RecordBuffer().Begin(Opcode.Statistics);
        record.UInt64(channels.Sum(channel => channel.Count)).UInt16(schemaIds.Count).UInt32(channels.Count);
        record.UInt32(AttachmentCount).UInt32(metadataCount).UInt32(chunkCount);
        record.UInt64(Times?.Start ?? 0).UInt64(Times?.End ?? 0).BeginNested();
        channels.ForEach(channel => record.UInt16(channel.Id).UInt64(channel.Count));
        record.EndNested().End();
        return record;
    }

    private void Flush()
    {
        crc.Append(output.Written);
        stream.Write(output.Written);
        flushedBytes += output.Length;
        output.Clear();
    }

    private sealed record Channel(int Id)
    {
        public long Count { get; set; }

        /// <summary>The time and offset of each of its messages in the open chunk.</summary>
        public RecordBuffer ChunkEntries { get; } = new();
    }
}
