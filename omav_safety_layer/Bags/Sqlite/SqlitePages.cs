using System.Buffers.Binary;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Omav.Bags.Sqlite;

/// <summary>Reads table rows straight from a database's pages. See https://www.sqlite.org/fileformat2.html.</summary>
internal sealed class SqlitePages : IDisposable
{
    private const byte TableLeaf = 0x0D;
    private const int LeafHeaderSize = 8;

    private readonly SafeFileHandle _handle;
    private readonly string _shownPath;
    private readonly int _pageSize;
    private readonly int _usableSize;

    public SqlitePages(string path, string shownPath)
    {
        _shownPath = shownPath;
        _handle = File.OpenHandle(path);
        byte[] header = new byte[100];
        RandomAccess.Read(_handle, header, 0);
        int stated = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(16));
        _pageSize = stated == 1 ? 65536 : Math.Max(stated, 512);
        _usableSize = _pageSize - header[20];
        Count = RandomAccess.GetLength(_handle) / _pageSize;
    }

    /// <summary>Of whole pages, which are numbered from 1.</summary>
    public long Count { get; }

    /// <summary>The sound rows of a page, if it holds any. A column is null, a long, a string or bytes.</summary>
    public List<(long Id, object?[] Columns)> Rows(long number)
    {
        byte[] page = Page(number);
        List<(long, object?[])> rows = [];
        int cells = page[0] == TableLeaf ? BinaryPrimitives.ReadUInt16BigEndian(page.AsSpan(3)) : 0;
        for (int cell = 0; cell < Math.Min(cells, (_pageSize - LeafHeaderSize) / 2); cell++)
        {
            try
            {
                int offset = BinaryPrimitives.ReadUInt16BigEndian(page.AsSpan(LeafHeaderSize + 2 * cell));
                ReadOnlySpan<byte> content = page.AsSpan(Math.Min(offset, _pageSize));
                (long size, long id) = (TakeVarint(ref content), TakeVarint(ref content));
                rows.Add((id, Columns(Payload(content, size))));
            }
            catch (InvalidDataException)
            {
                // This row, or the rest of it, is in the part of the file that was lost.
            }
        }

        return rows;
    }

    public void Dispose() => _handle.Dispose();

    private byte[] Page(long number)
    {
        byte[] page = number >= 1 && number <= Count ? new byte[_pageSize] : throw new InvalidDataException();
        RandomAccess.Read(_handle, page, (number - 1) * _pageSize);
        return page;
    }

    /// <summary>A large row goes on from its cell in a chain of pages, each led by the next's number.</summary>
    private byte[] Payload(ReadOnlySpan<byte> cell, long size)
    {
        if (size < 0 || size > Count * _pageSize)
        {
            throw new InvalidDataException();
        }

        if (size > BagLimits.MaxRecordBytes)
        {
            throw BagLimits.TooLarge(_shownPath, "a message");
        }

        byte[] payload = new byte[size];
        int filled = LocalSize(payload.Length);
        Take(ref cell, filled).CopyTo(payload);
        while (filled < size)
        {
            cell = Page(BinaryPrimitives.ReadUInt32BigEndian(Take(ref cell, sizeof(uint))));
            int count = Math.Min(payload.Length - filled, _usableSize - sizeof(uint));
            cell.Slice(sizeof(uint), count).CopyTo(payload.AsSpan(filled));
            filled += count;
        }

        return payload;
    }

    /// <summary>How much of a row is in its cell: the format's X, M and K.</summary>
    private int LocalSize(int size)
    {
        int most = _usableSize - 35;
        int least = (_usableSize - 12) * 32 / 255 - 23;
        int remainder = least + (size - least) % (_usableSize - 4);
        return size <= most ? size : remainder <= most ? remainder : least;
    }

    private static object?[] Columns(ReadOnlySpan<byte> record)
    {
        ReadOnlySpan<byte> body = record;
        ReadOnlySpan<byte> types = Take(ref body, TakeVarint(ref record));
        TakeVarint(ref types);

        List<object?> columns = [];
        while (!types.IsEmpty)
        {
            long type = TakeVarint(ref types);
            columns.Add(type switch
            {
                0 => null,
                >= 1 and <= 4 => Integer(Take(ref body, type)),
                5 or 6 => Integer(Take(ref body, type == 5 ? 6 : 8)),
                8 or 9 => type - 8,
                >= 12 when type % 2 == 0 => Take(ref body, (type - 12) / 2).ToArray(),
                >= 13 => Encoding.UTF8.GetString(Take(ref body, (type - 13) / 2)),
                _ => throw new InvalidDataException(),
            });
        }

        return [.. columns];
    }

    private static long Integer(ReadOnlySpan<byte> bigEndian)
    {
        long value = (sbyte)bigEndian[0];
        foreach (byte next in bigEndian[1..])
        {
            value = value << 8 | next;
        }

        return value;
    }

    /// <summary>Seven bits a byte, with the top bit set on all but the last; a ninth byte has eight.</summary>
    private static long TakeVarint(ref ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        for (int count = 0; count < 8; count++)
        {
            byte next = Take(ref bytes, 1)[0];
            value = value << 7 | (next & 0x7FL);
            if (next < 0x80)
            {
                return value;
            }
        }

        return value << 8 | Take(ref bytes, 1)[0];
    }

    private static ReadOnlySpan<byte> Take(scoped ref ReadOnlySpan<byte> bytes, long count)
    {
        if (count < 0 || count > bytes.Length)
        {
            throw new InvalidDataException();
        }

        ReadOnlySpan<byte> taken = bytes[..(int)count];
        bytes = bytes[taken.Length..];
        return taken;
    }
}
