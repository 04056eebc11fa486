using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Omav.Ros.Serialization;

/// <summary>
/// Reads CDR of either byte order from bytes that may be anything. It never throws: after the first fault every
/// read gives zero or nothing, and <see cref="TryRead"/> returns false.
/// </summary>
public ref struct CdrReader
{
    internal const int HeaderSize = 4;
    internal const byte BigEndian = 0;
    internal const byte LittleEndian = 1;

    /// <summary>DDS pads to four bytes, and some serializers round their estimate of the size up further.</summary>
    private const int UsualSurplus = 64;

    private readonly ReadOnlySpan<byte> _bytes;
    private readonly bool _swap;
    private int _position = HeaderSize;
    private bool _failed;

    private CdrReader(ReadOnlySpan<byte> bytes)
    {
        _bytes = bytes;
        _swap = bytes[1] == LittleEndian != BitConverter.IsLittleEndian;
    }

    /// <summary>Fills <paramref name="message"/>. After a failure its content means nothing.</summary>
    /// <param name="bytes">A message with its encapsulation header.</param>
    /// <param name="message">Is overwritten, in the storage that it has.</param>
    /// <param name="maxSurplus">How many bytes may follow the last field.</param>
    public static bool TryRead<T>(ReadOnlySpan<byte> bytes, ref T message, int maxSurplus = UsualSurplus)
        where T : IMessage<T>
    {
        if (bytes is not [0, BigEndian or LittleEndian, _, _, ..])
        {
            return false;
        }

        var reader = new CdrReader(bytes);
        message.Read(ref reader);
        return !reader._failed && bytes.Length - reader._position <= maxSurplus;
    }

    public T Read<T>()
        where T : unmanaged
    {
        T value = default;
        ReadArray(new Span<T>(ref value));
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadArray<T>(scoped Span<T> values)
        where T : unmanaged
    {
        if (values.IsEmpty)
        {
            return;
        }

        int size = Unsafe.SizeOf<T>();
        Span<byte> target = MemoryMarshal.AsBytes(values);
        ReadOnlySpan<byte> source = Take(target.Length, size);
        _failed |= typeof(T) == typeof(bool) && source.ContainsAnyExceptInRange((byte)0, (byte)1);
        if (_failed)
        {
            return;
        }

        source.CopyTo(target);
        if (_swap)
        {
            ReverseEach(target, size);
        }
    }

    /// <summary>A sequence's length, refused if the remaining bytes could not hold that many elements.</summary>
    public int ReadCount(int leastElementSize, int maxCount)
    {
        uint count = Read<uint>();
        _failed |= count > maxCount || (long)count * leastElementSize > _bytes.Length - _position;
        return _failed ? 0 : (int)count;
    }

    public ReadOnlySpan<byte> ReadString()
    {
        // The length counts a final NUL, but some writers give an empty string neither.
        ReadOnlySpan<byte> text = Take(ReadCount(1, int.MaxValue), 1);
        _failed |= text is [.., not 0];
        return _failed || text.IsEmpty ? default : text[..^1];
    }

    /// <summary>Alignment is counted from the end of the header.</summary>
    internal static int Padding(int position, int alignment) => (HeaderSize - position) & (alignment - 1);

    private static void ReverseEach(Span<byte> values, int size)
    {
        for (int i = 0; i < values.Length; i += size)
        {
            values.Slice(i, size).Reverse();
        }
    }

    private ReadOnlySpan<byte> Take(int size, int alignment)
    {
        int start = _position + Padding(_position, alignment);
        _failed |= size > _bytes.Length - start;
        if (_failed)
        {
            return default;
        }

        _position = start + size;
        return _bytes.Slice(start, size);
    }
}
