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

    private readonly ReadOnlySpan<byte> bytes;
    private readonly bool swap;
    private int position = HeaderSize;
    private bool failed;

    private CdrReader(ReadOnlySpan<byte> bytes)
    {
        this.bytes = bytes;
        swap = bytes[1] == LittleEndian != BitConverter.IsLittleEndian;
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
        return !reader.failed && bytes.Length - reader.position <= maxSurplus;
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
        failed |= typeof(T) == typeof(bool) && source.ContainsAnyExceptInRange((byte)0, (byte)1);
        if (failed)
        {
            return;
        }

        source.CopyTo(target);
        if (swap)
        {
            ReverseEach(target, size);
        }
    }

    /// <summary>A sequence's length, refused if the remaining bytes could not hold that many elements.</summary>
    public int ReadCount(int leastElementSize, int maxCount)
    {
        uint count = Read<uint>();
        failed |= count > maxCount || (long)count * leastElementSize > bytes.Length - position;
        return failed ? 0 : (int)count;
    }

    public ReadOnlySpan<byte> ReadString()
    {
        // The length counts a final NUL, but some writers give an empty string neither.
        ReadOnlySpan<byte> text = Take(ReadCount(1, int.MaxValue), 1);
        failed |= text is [.., not 0];
        return failed || text.IsEmpty ? default : text[..^1];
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
        int start = position + Padding(position, alignment);
        failed |= size > bytes.Length - start;
        if (failed)
        {
            return default;
        }

        position = start + size;
        return bytes.Slice(start, size);
    }
}
