using System.Buffers;
using System.IO.Hashing;
using K4os.Compression.LZ4.Streams;
using Omav.Ros;
using Omav.Ros.Yaml;
using ZstdSharp;

namespace Omav.Bags.Mcap;

/// <summary>A chunk, or a run of records outside chunks: the unit in which a file is read.</summary>
/// <param name="Offset">Of its first record in the file.</param>
/// <param name="Length">In the file, in bytes.</param>
/// <param name="StartTime">Of its earliest message, in nanoseconds.</param>
internal readonly record struct Segment(long Offset, long Length, long StartTime);

/// <summary>Bytes in a buffer that is lent from a pool until this is disposed.</summary>
internal sealed class Block(int capacity) : IDisposable
{
    public byte[] Buffer { get; } = ArrayPool<byte>.Shared.Rent(capacity);

    public int Length { get; set; }

    public ReadOnlyMemory<byte> Bytes => Buffer.AsMemory(0, Length);

    public void Dispose() => ArrayPool<byte>.Shared.Return(Buffer);
}

/// <summary>An open MCAP file, from which any part can be loaded.</summary>
internal sealed class McapSource(StorageFile file, string contentPath) : IDisposable
{
    private readonly FileStream _stream = new(contentPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    private readonly Decompressor _zstd = new();

    public long Length => field == 0 ? field = _stream.Length : field;

    /// <summary>The kind and whole size of the record at an offset; invalid where the file ends.</summary>
    public (Opcode Opcode, long Size) Peek(long offset)
    {
        Span<byte> prefix = stackalloc byte[McapFormat.PrefixSize];
        _stream.Position = Math.Min(offset, Length);
        if (_stream.ReadAtLeast(prefix, prefix.Length, throwOnEndOfStream: false) < prefix.Length)
        {
            return (Opcode.Invalid, 0);
        }

        long length = new FieldReader(prefix[1..]).UInt64();
        return ((Opcode)prefix[0], prefix.Length + Math.Min(length, long.MaxValue / 2));
    }

    /// <summary>As much of a range as the file holds.</summary>
    public Block ReadBytes(long offset, long length)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        _stream.Position = Math.Min(offset, Length);
        length = Math.Min(length, Length - _stream.Position);
        int count = length <= BagLimits.MaxRecordBytes ? (int)length : throw BagLimits.TooLarge(file.Path, "a record");
        Block block = new(count);
        block.Length = _stream.ReadAtLeast(block.Buffer.AsSpan(0, count), count, throwOnEndOfStream: false);
        return block;
    }

    /// <summary>The records in a range, unpacked if it is a chunk. A damaged chunk gives none, and a warning.</summary>
    public Block ReadRecords(long offset, long length)
    {
        Block stored = ReadBytes(offset, length);
        if (stored.Bytes.Span is not [(byte)Opcode.Chunk, ..])
        {
            return stored;
        }

        using (stored)
        {
            try
            {
                return Unpack(stored);
            }
            catch (InvalidDataException) when (stored.Length < length)
            {
                file.WarnCutShort();
                return new Block(0);
            }
            catch (InvalidDataException)
            {
                file.Warn("skipping chunks that are damaged (bad CRC or compression); their messages are lost");
                return new Block(0);
            }
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        _zstd.Dispose();
    }

    private Block Unpack(Block chunk)
    {
        FieldReader fields = new(chunk.Bytes.Span);
        fields.Skip(McapFormat.PrefixSize + 8 + 8);
        (long size, uint crc) = (fields.UInt64(), fields.UInt32());
        (string compression, long storedSize) = (fields.String(), fields.UInt64());
        if (size > BagLimits.MaxRecordBytes)
        {
            throw BagLimits.TooLarge(file.Path, "a decompressed chunk");
        }

        int available = (int)Math.Min(storedSize, fields.Rest.Length);
        using MemoryStream stored = new(chunk.Buffer, chunk.Length - fields.Rest.Length, available);
        Block records = Decompress(stored, compression, (int)size);

        // The chunk in which a recording stopped cannot be checked, but its first messages are as good as any.
        bool isCutShort = available < storedSize;
        if (isCutShort || (records.Length == size && (crc == 0 || crc == Crc32.HashToUInt32(records.Bytes.Span))))
        {
            return records;
        }

        records.Dispose();
        throw new InvalidDataException("The chunk's size or CRC is wrong.");
    }

    /// <summary>As much as can be unpacked, up to the stated size.</summary>
    private Block Decompress(Stream stored, string compression, int size)
    {
        _zstd.ResetStream();
        using Stream content = compression switch
        {
            "" => stored,
            "zstd" => new DecompressionStream(stored, _zstd, checkEndOfStream: false),
            "lz4" => LZ4Stream.Decode(stored, interactive: true),
            _ => throw new InputException(
                $"{file.Path}: unknown chunk compression '{Spelling.Printable(compression)}'; we read zstd and lz4"),
        };

        Block block = new(size);
        try
        {
            for (int count; (count = content.Read(block.Buffer, block.Length, size - block.Length)) > 0;)
            {
                block.Length += count;
            }
        }
        catch (Exception error) when (error is ZstdException or SystemException)
        {
            // The LZ4 decoder reports bad data with many kinds of exception. The caller sees that bytes are missing.
        }

        return block;
    }
}
