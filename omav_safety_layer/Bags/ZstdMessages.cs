using ZstdSharp;

namespace Omav.Bags;

/// <summary>Unpacks messages that rosbag2 compressed one by one.</summary>
internal sealed class ZstdMessages : IDisposable
{
    private readonly Decompressor _decompressor = new();
    private byte[] _buffer = new byte[1 << 16];

    /// <summary>CDR starts with a zero byte, so this needs no help from the bag's metadata.</summary>
    public static bool IsCompressed(ReadOnlySpan<byte> data) => data is [0x28, 0xB5, 0x2F, 0xFD, ..];

    /// <summary>The content, valid until the next call; null when the data is damaged.</summary>
    public ReadOnlyMemory<byte>? Unpack(ReadOnlyMemory<byte> data, string path)
    {
        try
        {
            if (!_decompressor.TryUnwrap(data.Span, _buffer, out int size))
            {
                _buffer = new byte[Measure(data, path)];
                size = _decompressor.Unwrap(data.Span, _buffer);
            }

            return _buffer.AsMemory(0, size);
        }
        catch (Exception error) when (error is ZstdException or EndOfStreamException)
        {
            return null;
        }
    }

    public void Dispose() => _decompressor.Dispose();

    /// <summary>A frame need not state its size, and may lie about it, so count before allocating.</summary>
    private int Measure(ReadOnlyMemory<byte> data, string path)
    {
        using DecompressionStream content = new(new MemoryStream(data.ToArray()), leaveOpen: false);
        int size = 0;
        for (int count; (count = content.Read(_buffer)) > 0;)
        {
            size += count;
            if (size > BagLimits.MaxRecordBytes)
            {
                throw BagLimits.TooLarge(path, "a decompressed message");
            }
        }

        return Math.Max(size, _buffer.Length);
    }
}
