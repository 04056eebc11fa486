using System.Buffers.Binary;

namespace Omav.Bags.Mcap;

/// <summary>The kinds of record that we read or write. See https://mcap.dev/spec.</summary>
internal enum Opcode : byte
{
    Invalid = 0x00,
    Header = 0x01,
    Footer = 0x02,
    Schema = 0x03,
    Channel = 0x04,
    Message = 0x05,
    Chunk = 0x06,
    MessageIndex = 0x07,
    ChunkIndex = 0x08,
    Statistics = 0x0B,
    Metadata = 0x0C,
    MetadataIndex = 0x0D,
    SummaryOffset = 0x0E,
    DataEnd = 0x0F,
}

internal static class McapFormat
{
    /// <summary>Every record starts with its opcode and the length of the rest.</summary>
    public const int PrefixSize = 1 + 8;

    /// <summary>The footer record: its prefix, two offsets and a CRC.</summary>
    public const int FooterSize = PrefixSize + 8 + 8 + 4;

    /// <summary>What precedes a message's data: its channel, sequence number, log time and publish time.</summary>
    public const int MessageHeaderSize = 2 + 4 + 8 + 8;

    /// <summary>Starts and ends a file.</summary>
    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', 13, 10];

    /// <summary>Takes the first record off <paramref name="records"/>, unless it is incomplete.</summary>
    public static bool TryTake(ref ReadOnlyMemory<byte> records, out Opcode opcode, out ReadOnlyMemory<byte> content)
    {
        (opcode, content) = (Opcode.Invalid, default);
        if (records.Length < PrefixSize)
        {
            return false;
        }

        ulong length = BinaryPrimitives.ReadUInt64LittleEndian(records.Span[1..]);
        opcode = (Opcode)records.Span[0];
        if (opcode == Opcode.Invalid || length > (ulong)(records.Length - PrefixSize))
        {
            return false;
        }

        content = records.Slice(PrefixSize, (int)length);
        records = records[(PrefixSize + (int)length)..];
        return true;
    }
}
