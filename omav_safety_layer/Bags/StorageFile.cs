using Omav.Ros;
using ZstdSharp;

namespace Omav.Bags;

/// <summary>One file of a bag, which is only ever read, and the way to tell its user about damage.</summary>
internal sealed class StorageFile(string path, Action<string> warn, CancellationToken cancellation)
{
    private readonly HashSet<string> _warnings = [];

    public string Path { get; } = path;

    public CancellationToken Cancellation { get; } = cancellation;

    public bool IsCompressed { get; } = ZstdMessages.IsCompressed(ReadStart(path, unpack: false));

    /// <summary>The first bytes of the content, which tell the format whatever the file is called.</summary>
    public byte[] ReadStart() => ReadStart(Path, IsCompressed);

    /// <summary>Says each thing once, however often the file is read.</summary>
    public void Warn(string damage)
    {
        if (_warnings.Add(damage))
        {
            warn($"{Path}: {damage}");
        }
    }

    public void WarnCutShort() => Warn("the recording was cut short or damaged; reading what can be recovered");

    /// <summary>The path of the content: the file itself, or an unpacked copy in <paramref name="scratch"/>.</summary>
    public string Unpack(ScratchFolder scratch)
    {
        if (!IsCompressed)
        {
            return Path;
        }

        using FileStream packed = File.OpenRead(Path);
        using DecompressionStream source = new(packed);
        using FileStream target = File.Create(scratch.PathOf("unpacked"));
        byte[] block = new byte[1 << 16];
        for (int count; (count = ReadOrWarn(source, block)) > 0;)
        {
            Cancellation.ThrowIfCancellationRequested();
            target.Write(block, 0, count);
            if (target.Position > Math.Max(BagLimits.MaxRecordBytes, BagLimits.MaxExpansion * packed.Position))
            {
                throw new InputLimitException(
                    $"{Path}: unpacks to more than the limit of {BagLimits.MaxExpansion} times its size");
            }
        }

        return target.Name;
    }

    private int ReadOrWarn(Stream source, byte[] block)
    {
        try
        {
            return source.Read(block);
        }
        catch (Exception error) when (error is ZstdException or EndOfStreamException)
        {
            WarnCutShort();
            return 0;
        }
    }

    private static byte[] ReadStart(string path, bool unpack)
    {
        using Stream file = File.OpenRead(path);
        using Stream content = unpack ? new DecompressionStream(file) : file;
        byte[] start = new byte[16];
        try
        {
            return start[..content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }
        catch (Exception error) when (error is ZstdException or EndOfStreamException)
        {
            throw new InputException($"{path}: cannot be unpacked as zstd: {error.Message}", error);
        }
    }
}
