using System.Buffers.Binary;
using System.Text;

namespace Omav.Bags.Mcap;

/// <summary>Reads the fields of a record in turn. Throws <see cref="InvalidDataException"/> past its end.</summary>
internal ref struct FieldReader(ReadOnlySpan<byte> content)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = content;

    public ushort UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public uint UInt32() => BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    /// <summary>An unsigned time, offset or size. Only damage sets the top bit, and gives the largest value.</summary>
    public long UInt64() => (long)Math.Min(BinaryPrimitives.ReadUInt64LittleEndian(Take(8)), long.MaxValue);

    public string String() => Encoding.UTF8.GetString(Take(UInt32()));

    /// <summary>A map or array, which starts with its size in bytes.</summary>
    public FieldReader Nested() => new(Take(UInt32()));

    /// <summary>Reads what precedes a message's data: channel, sequence number, log time and publish time.</summary>
    public (ushort Channel, long LogTime) MessageHeader()
    {
        (ushort channel, _, long logTime, _) = (UInt16(), UInt32(), UInt64(), UInt64());
        return (channel, logTime);
    }

    public void Skip(int count) => Take((uint)count);

    private ReadOnlySpan<byte> Take(uint count)
    {
        if (count > Rest.Length)
        {
            throw new InvalidDataException("A field runs past the end of its record.");
        }

        ReadOnlySpan<byte> taken = Rest[..(int)count];
        Rest = Rest[(int)count..];
        return taken;
    }
}
