using System.IO.Hashing;

namespace Omav.Bags.Mcap;

/// <summary>What an MCAP file holds and where: from its summary if that is sound, or else by reading it all.</summary>
internal sealed class McapIndex
{
    /// <summary>Records outside chunks are gathered into segments of about this size.</summary>
    private const int RunBytes = 1 << 20;

    private readonly Dictionary<ushort, string> _schemas = [];

    public Dictionary<ushort, BagTopic> Channels { get; } = [];

    public Dictionary<ushort, long> Counts { get; } = [];

    public List<Segment> Segments { get; } = [];

    public Dictionary<string, Dictionary<string, string>> Metadata { get; } = [];

    public static McapIndex Of(McapSource source, StorageFile file)
    {
        McapIndex index = new();
        if (!HasFooter(source) || !index.TryReadSummary(source))
        {
            index = new McapIndex();
            index.Scan(source, file);
        }

        return index;
    }

    private static long FooterOffset(McapSource source) =>
        Math.Max(0, source.Length - McapFormat.Magic.Length - McapFormat.FooterSize);

    private static bool HasFooter(McapSource source) =>
        source.Peek(FooterOffset(source)) == (Opcode.Footer, McapFormat.FooterSize);

    private bool TryReadSummary(McapSource source)
    {
        long footerOffset = FooterOffset(source);
        using Block footer = source.ReadBytes(footerOffset + McapFormat.PrefixSize, McapFormat.FooterSize);
        FieldReader fields = new(footer.Bytes.Span);
        (long start, _, uint expectedCrc) = (fields.UInt64(), fields.UInt64(), fields.UInt32());

        Crc32 crc = new();
        long offset = start;
        while (start > 0 && offset < footerOffset && source.Peek(offset).Size is > 0 and <= RunBytes and long size)
        {
            using Block record = source.ReadBytes(offset, size);
            crc.Append(record.Bytes.Span);
            offset += TryAddSummary(record.Bytes, source) ? size : source.Length;
        }

        using Block covered = source.ReadBytes(footerOffset, McapFormat.FooterSize - sizeof(uint));
        crc.Append(covered.Bytes.Span);
        bool isSound = offset == footerOffset && (expectedCrc == 0 || expectedCrc == crc.GetCurrentHashAsUInt32());

        // Every part of a summary is optional.
        return isSound && Segments.Count > 0 && Counts.Count > 0 && Counts.Keys.All(Channels.ContainsKey)
            && Channels.Values.All(topic => topic.Type.Length > 0);
    }

    private void Scan(McapSource source, StorageFile file)
    {
        long offset = McapFormat.Magic.Length;
        while (source.Peek(offset) is (not (Opcode.DataEnd or Opcode.Footer) and Opcode opcode, long size))
        {
            bool isNeeded = opcode is >= Opcode.Schema and <= Opcode.Chunk or Opcode.Metadata;
            bool isTooLarge = size > BagLimits.MaxRecordBytes && (isNeeded || offset + size > source.Length);

            // After good messages, a length that the file cannot hold is only the rubbish that a crash leaves.
            if (isTooLarge && (Counts.Count == 0 || offset + size <= source.Length))
            {
                throw BagLimits.TooLarge(file.Path, "a record");
            }

            if (isTooLarge || opcode == Opcode.Invalid)
            {
                file.WarnCutShort();
                return;
            }

            if (isNeeded)
            {
                size = opcode == Opcode.Chunk ? size : RunLength(source, offset, size);
                AddSegment(source, file, offset, size);
            }

            offset += size;
        }

        if (!HasFooter(source))
        {
            file.WarnCutShort();
        }
    }

    private static long RunLength(McapSource source, long offset, long length)
    {
        while (source.Peek(offset + length) is (Opcode.Message, long size) && length + size <= RunBytes)
        {
            length += size;
        }

        return length;
    }

    private void AddSegment(McapSource source, StorageFile file, long offset, long length)
    {
        using Block block = source.ReadRecords(offset, length);
        ReadOnlyMemory<byte> records = block.Bytes;
        long? earliest = null;
        try
        {
            while (McapFormat.TryTake(ref records, out Opcode opcode, out ReadOnlyMemory<byte> content))
            {
                FieldReader fields = new(content.Span);
                if (opcode != Opcode.Message)
                {
                    AddDefinition(opcode, fields);
                    continue;
                }

                (ushort channel, long time) = fields.MessageHeader();
                Counts[channel] = Counts.GetValueOrDefault(channel) + 1;
                earliest = Math.Min(time, earliest ?? time);
            }
        }
        catch (InvalidDataException)
        {
            file.WarnCutShort();
        }

        if (earliest is not null)
        {
            Segments.Add(new Segment(offset, length, earliest.Value));
        }
    }

    private bool TryAddSummary(ReadOnlyMemory<byte> record, McapSource source)
    {
        try
        {
            bool isWhole = McapFormat.TryTake(ref record, out Opcode opcode, out ReadOnlyMemory<byte> content);
            AddSummary(opcode, new FieldReader(content.Span), source);
            return isWhole;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private void AddSummary(Opcode opcode, FieldReader fields, McapSource source)
    {
        switch (opcode)
        {
            case Opcode.ChunkIndex:
                (long startTime, _, long offset) = (fields.UInt64(), fields.UInt64(), fields.UInt64());
                Segments.Add(new Segment(offset, fields.UInt64(), startTime));
                break;
            case Opcode.Statistics:
                // Skips the totals of messages, schemas, channels, attachments, metadata and chunks, and two times.
                fields.Skip(8 + 2 + 4 + 4 + 4 + 4 + 8 + 8);
                for (FieldReader counts = fields.Nested(); !counts.Rest.IsEmpty;)
                {
                    Counts[counts.UInt16()] = counts.UInt64();
                }

                break;
            case Opcode.MetadataIndex:
                using (Block record = source.ReadBytes(fields.UInt64(), fields.UInt64()))
                {
                    FieldReader metadata = new(record.Bytes.Span);
                    metadata.Skip(McapFormat.PrefixSize);
                    AddDefinition(Opcode.Metadata, metadata);
                }

                break;
            default:
                AddDefinition(opcode, fields);
                break;
        }
    }

    private void AddDefinition(Opcode opcode, FieldReader fields)
    {
        switch (opcode)
        {
            case Opcode.Schema:
                _schemas[fields.UInt16()] = fields.String();
                break;
            case Opcode.Channel:
                (ushort id, string type) = (fields.UInt16(), _schemas.GetValueOrDefault(fields.UInt16(), ""));
                Channels[id] = new BagTopic(fields.String(), type, fields.String());
                break;
            case Opcode.Metadata:
                Dictionary<string, string> entries = Metadata[fields.String()] = [];
                for (FieldReader pairs = fields.Nested(); !pairs.Rest.IsEmpty;)
                {
                    entries[pairs.String()] = pairs.String();
                }

                break;
        }
    }
}
