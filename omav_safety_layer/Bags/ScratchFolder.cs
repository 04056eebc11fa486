namespace Omav.Bags;

/// <summary>A temporary folder, made only if it is used, so that nothing is ever written beside a bag.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private DirectoryInfo? _folder;

    public string PathOf(string name)
    {
        _folder ??= Directory.CreateTempSubdirectory("omav-bag-");
        return Path.Combine(_folder.FullName, name);
    }

    public void Dispose() => _folder?.Delete(recursive: true);
}
