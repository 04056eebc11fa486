using Omav.Ros;
using Omav.Ros.Yaml;

namespace Omav.Bags;

/// <summary>
/// Finds the files of a bag. That is all <c>metadata.yaml</c> is read for: formats, topics and counts come from the
/// files themselves, so every version of it works, and so does a bag that has lost it.
/// </summary>
internal static class BagFiles
{
    public const string MetadataName = "metadata.yaml";

    private static readonly string[] Extensions = [".mcap", ".db3", ".sqlite3", ".bag"];

    public static string[] Find(string path, Action<string> warn)
    {
        if (File.Exists(path))
        {
            return Path.GetFileName(path) == MetadataName ? Find(new FileInfo(path).DirectoryName!, warn) : [path];
        }

        if (!Directory.Exists(path))
        {
            throw new InputException($"{path}: no such bag; give a rosbag2 folder, or an .mcap or .db3 file");
        }

        string[] present = Present(path);
        if (present.Length == 0)
        {
            throw new InputException($"{path}: not a bag: it holds no .mcap or .db3 file{BagBelow(path)}");
        }

        string[] listed = Listed(Path.Combine(path, MetadataName), warn);
        return [.. Reconcile(listed, present, path, warn).Select(name => Path.Combine(path, name))];
    }

    /// <summary>In the order of recording: <c>flight_2</c> comes before <c>flight_10</c>.</summary>
    private static string[] Present(string folder) =>
    [
        .. Directory.EnumerateFiles(folder).Select(file => Path.GetFileName(file))
            .Where(name => !name.StartsWith('.') && Extensions.Contains(Path.GetExtension(Unpacked(name))))
            .OrderBy(name => Path.GetFileNameWithoutExtension(Unpacked(name)).Length)
            .ThenBy(name => name, StringComparer.Ordinal),
    ];

    private static string[] Listed(string metadata, Action<string> warn)
    {
        const string Root = "rosbag2_bagfile_information", Paths = "relative_file_paths";
        try
        {
            YamlMapping file = YamlReader.ReadFile(metadata);
            YamlNode paths = file[Root]?.AsMapping(Root)[Paths] ?? throw file.Error($"{Paths} is missing");

            // Up to version 3 a path starts with the name of the folder, which may have changed since.
            return [.. paths.AsList(Paths).Select(entry => entry.AsText("a path").Split('/', '\\')[^1])];
        }
        catch (InputException error) when (error is not InputLimitException)
        {
            warn($"{error.Message}; the recording may have been cut short. Reading the files that are there");
            return [];
        }
    }

    private static IEnumerable<string> Reconcile(string[] listed, string[] present, string folder, Action<string> warn)
    {
        // Playing a compressed bag leaves unpacked copies in it, and users unpack files by hand.
        ILookup<string, string> copies = present.ToLookup(Unpacked);
        string[] missing = [.. listed.Where(name => !copies.Contains(Unpacked(name)))];
        if (missing.Length > 0)
        {
            warn($"{folder}: {MetadataName} lists files that are missing: {Names(missing)}");
        }

        if (missing.Length == listed.Length)
        {
            return copies.Select(same => same.First());
        }

        string[] unlisted = [.. present.ExceptBy(listed.Select(Unpacked), Unpacked)];
        if (unlisted.Length > 0)
        {
            warn($"{folder}: not reading files that {MetadataName} does not list: {Names(unlisted)}");
        }

        return listed.Except(missing).DistinctBy(Unpacked)
            .Select(name => copies[Unpacked(name)].Contains(name) ? name : copies[Unpacked(name)].First());
    }

    private static string Names(string[] names) => Spelling.Printable(string.Join(", ", names));

    private static string Unpacked(string name) =>
        Path.GetExtension(name) is ".zstd" or ".zst" ? Path.GetFileNameWithoutExtension(name) : name;

    private static string BagBelow(string folder)
    {
        string? bag = Directory.EnumerateDirectories(folder).Order().FirstOrDefault(IsBag);
        return bag is null ? "" : $". Did you mean '{bag}'?";
    }

    private static bool IsBag(string folder) => File.Exists(Path.Combine(folder, MetadataName));
}
