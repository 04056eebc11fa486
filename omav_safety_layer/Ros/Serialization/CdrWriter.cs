using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Omav.Ros.Serialization;

/// <summary>Writes messages as CDR in this machine's byte order, into a buffer that it keeps.</summary>
public sealed class CdrWriter
{
    private byte[] buffer = new byte[4096];
    private int length;

    /// <summary>The message with its encapsulation header, valid until this writer is used again.</summary>
    public ReadOnlySpan<byte> Serialize<T>(T message)
        where T : IMessage<T>
    {
        buffer[1] = BitConverter.IsLittleEndian ? CdrReader.LittleEndian : CdrReader.BigEndian;
        length = CdrReader.HeaderSize;
        message.Write(this);
        return buffer.AsSpan(0, length);
    }

    public void Write<T>(T value)
        where T : unmanaged => MemoryMarshal.Write(Append(Unsafe.SizeOf<T>(), Unsafe.SizeOf<T>()), in value);

    public void WriteArray<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        // No elements, no padding.
        if (!values.IsEmpty)
        {
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
            bytes.CopyTo(Append(bytes.Length, Unsafe.SizeOf<T>()));
        }
    }

    public void WriteString(ReadOnlySpan<byte> utf8)
    {
        Write(utf8.Length + 1);
        WriteArray(utf8);
        Write<byte>(0);
    }

    private Span<byte> Append(int size, int alignment)
    {
        int start = length + CdrReader.Padding(length, alignment);
        if (start + size > buffer.Length)
        {
            Array.Resize(ref buffer, 2 * (start + size));
        }

        while (length < start)
        {
            buffer[length++] = 0;
        }

        length += size;
        return buffer.AsSpan(start, size);
    }
}
