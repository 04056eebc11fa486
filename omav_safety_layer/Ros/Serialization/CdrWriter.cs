using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Omav.Ros.Serialization;

/// <summary>Writes messages as CDR in this machine's byte order, into a buffer that it keeps.</summary>
public sealed class CdrWriter
{
    private byte[] _buffer = new byte[4096];
    private int _length;

    /// <summary>The message with its encapsulation header, valid until this writer is used again.</summary>
    public ReadOnlySpan<byte> Serialize<T>(T message)
        where T : IMessage<T>
    {
        _buffer[1] = BitConverter.IsLittleEndian ? CdrReader.LittleEndian : CdrReader.BigEndian;
        _length = CdrReader.HeaderSize;
        message.Write(this);
        return _buffer.AsSpan(0, _length);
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
        int start = _length + CdrReader.Padding(_length, alignment);
        if (start + size > _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * (start + size));
        }

        while (_length < start)
        {
            _buffer[_length++] = 0;
        }

        _length += size;
        return _buffer.AsSpan(start, size);
    }
}
