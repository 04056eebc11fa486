using Omav.Ros;

namespace Omav.Flights.Output;

/// <summary>
/// Where a command's results go. They are written to a hidden folder and moved into place by <see cref="Commit"/>,
/// so a run that fails leaves an earlier result as it was. Only a file that an earlier run wrote, and that has not
/// changed since, is ever deleted.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private readonly string _folder;
    private readonly bool _isNew;
    private readonly string _staging;

    /// <param name="requested">The value of <c>--out</c>, if there was one.</param>
    /// <param name="defaultName">The folder's name under <c>out/</c> otherwise.</param>
    /// <param name="inputs">The files and folders that the run reads, which it must leave alone.</param>
    public OutputFolder(string? requested, string defaultName, params IEnumerable<string> inputs)
    {
        Location = requested ?? Usual(defaultName);
        if (Location.Length == 0 || File.Exists(Location))
        {
            throw new InputException($"the output folder '{Location}' is not a folder; choose another with --out");
        }

        _folder = RealPath(Location);
        _isNew = !Directory.Exists(_folder);
        foreach (string input in inputs)
        {
            RefuseOverlap(input);
        }

        _staging = CreateStaging();
    }

    /// <summary>The folder as the user would name it.</summary>
    public string Location { get; }

    /// <summary>The folder under <c>out/</c> for a run of this name, which may come from any file's.</summary>
    public static string Usual(string name) => Path.Combine("out", name is "" or "." or ".." ? "run" : name);

    /// <summary>Where to write the file or folder that will have this name. Ask early: it may be refused.</summary>
    public string PathOf(string name)
    {
        if (Path.Exists(Path.Combine(_folder, name)) && !new WrittenFiles(_folder).Claims(name))
        {
            throw new InputException(
                $"'{Path.Combine(Location, name)}' exists and omav did not write it; choose another folder with --out");
        }

        return Path.Combine(_staging, name);
    }

    /// <summary>Replaces the earlier result, if any, with this one. Close the files first.</summary>
    /// <param name="warn">Told of each file of the user's that had to make way.</param>
    public void Commit(Action<string> warn)
    {
        string[] written = WrittenFiles.Record(_staging);
        string[] earlier = new WrittenFiles(_folder).Untouched();
        Move(earlier, _folder, Path.Combine(_staging, ".replaced"));
        foreach (string folder in earlier.Select(path => Path.GetDirectoryName(Path.Combine(_folder, path))!)
            .Distinct().Where(folder => folder != _folder && EntriesOf(folder).Length == 0))
        {
            Directory.Delete(folder);
        }

        foreach (string path in written.Where(IsTaken))
        {
            string kept = Enumerable.Range(1, int.MaxValue).Select(n => $"{path}.kept-{n}").First(one => !IsTaken(one));
            Directory.Move(Path.Combine(_folder, path), Path.Combine(_folder, kept));
            warn($"'{Path.Combine(Location, path)}' was not as omav left it, and is kept as {Path.GetFileName(kept)}");
        }

        File.Move(Path.Combine(_staging, WrittenFiles.Name), Path.Combine(_folder, WrittenFiles.Name), overwrite: true);
        Move(written, _staging, _folder);

        bool IsTaken(string path) => Path.Exists(Path.Combine(_folder, path));
    }

    public void Dispose()
    {
        Directory.Delete(_staging, recursive: true);
        if (_isNew && EntriesOf(_folder).Length == 0)
        {
            Directory.Delete(_folder);
        }
    }

    private void RefuseOverlap(string input)
    {
        string path = RealPath(input);
        if (IsWithin(_folder, path))
        {
            throw new InputException(
                $"the output folder '{Location}' is inside the input '{input}'; choose another with --out");
        }

        if (EarlierEntries().Any(name => IsWithin(path, Path.Combine(_folder, name))))
        {
            throw new InputException(
                $"writing to '{Location}' would replace the input '{input}'; choose another folder with --out");
        }
    }

    private string CreateStaging()
    {
        string name = $".omav-partial-{Guid.NewGuid():N}";
        string inside = Path.Combine(_folder, name);
        try
        {
            Directory.CreateDirectory(inside);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"cannot write to the output folder '{Location}': {error.Message}", error);
        }

        // Beside the folder, even a killed run leaves nothing in it. That fails when the folder is a mount point or
        // its parent is read-only.
        try
        {
            string beside = Path.GetFullPath(Path.Combine(_folder, "..", name));
            Directory.Move(inside, beside);
            return beside;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return inside;
        }
    }

    private IEnumerable<string> EarlierEntries() =>
        _isNew ? [] : EntriesOf(_folder).Where(new WrittenFiles(_folder).Claims);

    private static string[] EntriesOf(string folder) =>
        [.. new DirectoryInfo(folder).EnumerateFileSystemInfos().Select(entry => entry.Name).Order()];

    private static void Move(string[] paths, string from, string to)
    {
        foreach (string path in paths)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(to, path))!);
            File.Move(Path.Combine(from, path), Path.Combine(to, path));
        }
    }

    private static bool IsWithin(string path, string folder) =>
        (path + Path.DirectorySeparatorChar).StartsWith(folder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>The absolute path with every symbolic link followed. Its end need not exist.</summary>
    private static string RealPath(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        var entry = new FileInfo(Path.Combine(RealPath(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(true)!.FullName);
    }
}
