using System.Buffers.Binary;
using System.Text;

namespace Omav.Bags.Mcap;

/// <summary>Builds MCAP records in memory: <see cref="Begin"/>, the fields in turn, then <see cref="End"/>.</summary>
internal sealed class RecordBuffer
{
    private byte[] _buffer = new byte[4096];
    private int _recordStart;
    private int _nestedStart;

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _buffer.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public RecordBuffer Begin(Opcode opcode)
    {
        _recordStart = Length;
        return Bytes([(byte)opcode]).UInt64(0);
    }

    public void End()
    {
        int length = Length - _recordStart - McapFormat.PrefixSize;
        BinaryPrimitives.WriteInt64LittleEndian(_buffer.AsSpan(_recordStart + 1), length);
    }

    /// <summary>Starts a map or array, which is preceded by its size in bytes.</summary>
    public RecordBuffer BeginNested()
    {
        _nestedStart = Length + sizeof(uint);
        return UInt32(0);
    }

    public RecordBuffer EndNested()
    {
        BinaryPrimitives.WriteInt32LittleEndian(_buffer.AsSpan(_nestedStart - sizeof(uint)), Length - _nestedStart);
        return this;
    }

    public RecordBuffer UInt16(int value)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(Extend(sizeof(ushort)), checked((ushort)value));
        return this;
    }

    public RecordBuffer UInt32(long value)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(Extend(sizeof(uint)), (uint)value);
        return this;
    }

    public RecordBuffer UInt64(long value)
    {
        BinaryPrimitives.WriteInt64LittleEndian(Extend(sizeof(long)), value);
        return this;
    }

    public RecordBuffer String(string text) =>
        UInt32(Encoding.UTF8.GetByteCount(text)).Bytes(Encoding.UTF8.GetBytes(text));

    public RecordBuffer Map(IReadOnlyDictionary<string, string> entries)
    {
        BeginNested();
        foreach ((string key, string value) in entries)
        {
            String(key).String(value);
        }

        return EndNested();
    }

    public RecordBuffer Bytes(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Extend(bytes.Length));
        return this;
    }

    private Span<byte> Extend(int count)
    {
        if (Length + count > _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Max(2 * _buffer.Length, Length + count));
        }

        Length += count;
        return _buffer.AsSpan(Length - count, count);
    }
}
