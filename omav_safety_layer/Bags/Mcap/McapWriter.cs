using System.IO.Hashing;
using ZstdSharp;

namespace Omav.Bags.Mcap;

/// <summary>Writes an MCAP file of ROS 2 messages, in zstd chunks, with every index and CRC.</summary>
internal sealed class McapWriter : IDisposable
{
    private const int ChunkBytes = 768 << 10;
    private const string Compression = "zstd";

    private readonly Stream _stream;
    private readonly Crc32 _crc = new();
    private readonly Compressor _compressor = new(level: 1);
    private readonly RecordBuffer _output = new();
    private readonly RecordBuffer _chunk = new();
    private readonly Dictionary<string, int> _schemaIds = [];
    private readonly List<Channel> _channels = [];

    // The groups of the summary, which grow as the data is written.
    private readonly RecordBuffer _schemaRecords = new();
    private readonly RecordBuffer _channelRecords = new();
    private readonly RecordBuffer _chunkIndexes = new();
    private readonly RecordBuffer _metadataIndexes = new();

    private byte[] _compressed = [];
    private long _flushedBytes;
    private (long Start, long End)? _chunkTimes;
    private int _chunkCount;
    private int _metadataCount;

    public McapWriter(Stream stream)
    {
        _stream = stream;
        _output.Bytes(McapFormat.Magic).Begin(Opcode.Header).String("ros2").String("omav_safety_layer").End();
    }

    /// <summary>Of the earliest and the latest message, in nanoseconds; null before the first.</summary>
    public (long Start, long End)? Times { get; private set; }

    private long Position => _flushedBytes + _output.Length;

    public long CountOf(int channel) => _channels[channel].Count;

    /// <returns>The channel's number, counted from 0.</returns>
    public int AddChannel(BagTopic topic, string definition, IReadOnlyDictionary<string, string> metadata)
    {
        if (_schemaIds.TryAdd(topic.Type, _schemaIds.Count + 1))
        {
            int schemaStart = _schemaRecords.Length;
            _schemaRecords.Begin(Opcode.Schema).UInt16(_schemaIds.Count).String(topic.Type);
            _schemaRecords.String("ros2msg").String(definition).End();
            _output.Bytes(_schemaRecords.Written[schemaStart..]);
        }

        int start = _channelRecords.Length;
        _channels.Add(new Channel(_channels.Count + 1));
        _channelRecords.Begin(Opcode.Channel).UInt16(_channels[^1].Id).UInt16(_schemaIds[topic.Type]);
        _channelRecords.String(topic.Name).String(topic.Encoding).Map(metadata).End();
        _output.Bytes(_channelRecords.Written[start..]);
        return _channels.Count - 1;
    }

    public void AddMetadata(string name, IReadOnlyDictionary<string, string> entries)
    {
        long offset = Position;
        _output.Begin(Opcode.Metadata).String(name).Map(entries).End();
        _metadataIndexes.Begin(Opcode.MetadataIndex).UInt64(offset).UInt64(Position - offset).String(name).End();
        _metadataCount++;
    }

    public void Write(int channel, long time, ReadOnlySpan<byte> data)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(time);
        Channel target = _channels[channel];
        target.ChunkEntries.UInt64(time).UInt64(_chunk.Length);
        _chunk.Begin(Opcode.Message).UInt16(target.Id).UInt32(target.Count++).UInt64(time).UInt64(time);
        _chunk.Bytes(data).End();
        (Times, _chunkTimes) = (Widen(Times, time), Widen(_chunkTimes, time));
        if (_chunk.Length >= ChunkBytes)
        {
            WriteChunk();
        }
    }

    /// <summary>Writes the last chunk, the summary and the footer.</summary>
    public void Complete()
    {
        WriteChunk();
        Flush();
        _output.Begin(Opcode.DataEnd).UInt32(_crc.GetCurrentHashAsUInt32()).End();
        Flush();

        long summaryStart = Position;
        RecordBuffer offsets = new();
        RecordBuffer[] groups = [_schemaRecords, _channelRecords, Statistics(), _chunkIndexes, _metadataIndexes];
        foreach (RecordBuffer group in groups.Where(group => group.Length > 0))
        {
            offsets.Begin(Opcode.SummaryOffset).Bytes(group.Written[..1]).UInt64(Position).UInt64(group.Length).End();
            _output.Bytes(group.Written);
        }

        // The CRC covers the footer's own length, so that is written out ahead of it.
        long offsetsStart = Position;
        _output.Bytes(offsets.Written).Bytes([(byte)Opcode.Footer]);
        _output.UInt64(McapFormat.FooterSize - McapFormat.PrefixSize).UInt64(summaryStart).UInt64(offsetsStart);
        _output.UInt32(Crc32.HashToUInt32(_output.Written)).Bytes(McapFormat.Magic);
        Flush();
    }

    public void Dispose()
    {
        _compressor.Dispose();
        _stream.Dispose();
    }

    private static (long, long) Widen((long Start, long End)? times, long time) =>
        (Math.Min(times?.Start ?? time, time), Math.Max(times?.End ?? time, time));

    private void WriteChunk()
    {
        if (_chunkTimes is not var (start, end))
        {
            return;
        }

        ReadOnlySpan<byte> records = Compress(_chunk.Written);
        long offset = Position;
        _output.Begin(Opcode.Chunk).UInt64(start).UInt64(end).UInt64(_chunk.Length);
        _output.UInt32(Crc32.HashToUInt32(_chunk.Written)).String(Compression);
        _output.UInt64(records.Length).Bytes(records).End();

        long indexStart = Position;
        _chunkIndexes.Begin(Opcode.ChunkIndex).UInt64(start).UInt64(end).UInt64(offset).UInt64(indexStart - offset);
        WriteMessageIndexes();
        _chunkIndexes.UInt64(Position - indexStart).String(Compression);
        _chunkIndexes.UInt64(records.Length).UInt64(_chunk.Length).End();

        _chunk.Clear();
        _chunkTimes = null;
        _chunkCount++;
        Flush();
    }

    /// <summary>Writes them after their chunk, and their offsets into its index.</summary>
    private void WriteMessageIndexes()
    {
        _chunkIndexes.BeginNested();
        foreach (Channel channel in _channels.Where(channel => channel.ChunkEntries.Length > 0))
        {
            _chunkIndexes.UInt16(channel.Id).UInt64(Position);
            _output.Begin(Opcode.MessageIndex).UInt16(channel.Id);
            _output.BeginNested().Bytes(channel.ChunkEntries.Written).EndNested().End();
            channel.ChunkEntries.Clear();
        }

        _chunkIndexes.EndNested();
    }

    private ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records)
    {
        if (_compressed.Length < Compressor.GetCompressBound(records.Length))
        {
            _compressed = new byte[Compressor.GetCompressBound(records.Length + ChunkBytes / 4)];
        }

        return _compressed.AsSpan(0, _compressor.Wrap(records, _compressed));
    }

    private RecordBuffer Statistics()
    {
        const int AttachmentCount = 0;
        RecordBuffer record = new RecordBuffer().Begin(Opcode.Statistics);
        record.UInt64(_channels.Sum(channel => channel.Count)).UInt16(_schemaIds.Count).UInt32(_channels.Count);
        record.UInt32(AttachmentCount).UInt32(_metadataCount).UInt32(_chunkCount);
        record.UInt64(Times?.Start ?? 0).UInt64(Times?.End ?? 0).BeginNested();
        _channels.ForEach(channel => record.UInt16(channel.Id).UInt64(channel.Count));
        record.EndNested().End();
        return record;
    }

    private void Flush()
    {
        _crc.Append(_output.Written);
        _stream.Write(_output.Written);
        _flushedBytes += _output.Length;
        _output.Clear();
    }

    private sealed record Channel(int Id)
    {
        public long Count { get; set; }

        /// <summary>The time and offset of each of its messages in the open chunk.</summary>
        public RecordBuffer ChunkEntries { get; } = new();
    }
}
