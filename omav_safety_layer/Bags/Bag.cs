using Omav.Bags.Mcap;
using Omav.Bags.Sqlite;
using Omav.Ros;

namespace Omav.Bags;

/// <summary>A rosbag2 recording in any of its forms. It is streamed, and never written to.</summary>
public sealed class Bag
{
    private readonly List<(StorageFile File, IStorage Storage)> _parts;

    private Bag(List<(StorageFile File, IStorage Storage)> parts)
    {
        _parts = parts;
        Topics = parts.SelectMany(part => part.Storage.Topics)
            .AggregateBy(entry => entry.Topic, 0L, (sum, entry) => sum + entry.Count)
            .ToDictionary();
    }

    /// <summary>Each topic with the number of its messages.</summary>
    public IReadOnlyDictionary<BagTopic, long> Topics { get; }

    /// <param name="path">A bag's folder, or one of its files.</param>
    /// <param name="warn">Is told of damage that costs some messages, now or during <see cref="Read"/>.</param>
    /// <param name="cancellation">Ends the opening, and any later reading.</param>
    /// <exception cref="InputException">Nothing can be read, or something is past <see cref="BagLimits"/>.</exception>
    public static Bag Open(string path, Action<string> warn, CancellationToken cancellation = default)
    {
        List<(StorageFile, IStorage)> parts = [];
        List<InputException> failures = [];
        foreach (string name in BagFiles.Find(path, warn))
        {
            try
            {
                StorageFile file = new(name, warn, cancellation);
                parts.Add((file, Index(file)));
            }
            catch (InputException error) when (error is not InputLimitException)
            {
                failures.Add(error);
            }
        }

        if (parts.Count == 0)
        {
            throw failures[0];
        }

        failures.ForEach(failure => warn($"{failure.Message}; reading the bag's other files"));
        return new Bag(parts);
    }

    /// <summary>The MCAP metadata record of that name, if there is one.</summary>
    public IReadOnlyDictionary<string, string>? Metadata(string name) => _parts
        .Select(part => (part.Storage as McapStorage)?.Metadata.GetValueOrDefault(name))
        .FirstOrDefault(record => record is not null);

    /// <summary>The messages of the given topics: file by file, and in each by the time of recording.</summary>
    public IEnumerable<BagMessage> Read(IEnumerable<BagTopic> topics)
    {
        HashSet<BagTopic> wanted = [.. topics];
        using ZstdMessages zstd = new();
        foreach ((StorageFile file, IStorage storage) in _parts)
        {
            foreach (BagMessage message in storage.Read(wanted))
            {
                file.Cancellation.ThrowIfCancellationRequested();
                if (!ZstdMessages.IsCompressed(message.Data.Span))
                {
                    yield return message;
                }
                else if (zstd.Unpack(message.Data, file.Path) is { } content)
                {
                    yield return message with { Data = content };
                }
                else
                {
                    file.Warn("skipping compressed messages that are damaged");
                }
            }
        }
    }

    private static IStorage Index(StorageFile file) => file.ReadStart() switch
    {
        byte[] start when start.StartsWith(McapFormat.Magic) => new McapStorage(file),
        byte[] start when start.StartsWith("SQLite format 3\0"u8) => SqliteStorage.Index(file),
        byte[] start when start.StartsWith("#ROSBAG V"u8) => throw new InputException(
            $"{file.Path}: this is a ROS 1 bag. Convert it to ROS 2 with 'pip install rosbags', then "
            + $"'rosbags-convert --src {file.Path} --dst NEW_FOLDER'"),
        [] => throw new InputException($"{file.Path}: the file is empty"),
        _ => throw new InputException($"{file.Path}: not a bag: it is neither an MCAP nor an sqlite3 file"),
    };
}
