namespace Omav.Bags;

/// <summary>A temporary folder, made only if it is used, so that nothing is ever written beside a bag.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private DirectoryInfo? folder;

    public string PathOf(string name)
    {
        folder ??= Directory.CreateTempSubdirectory("omav-bag-");
        return Path.Combine(folder.FullName, name);
    }

    public void Dispose() => folder?.Delete(recursive: true);
}
