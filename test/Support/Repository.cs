using System.Reflection;

namespace Omav.Testing;

/// <summary>Finds files of the checkout, and other people's data beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = Assembly.GetExecutingAssembly()
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    /// <summary>A path under <c>../shared/data</c>. Skips the test when it is not there.</summary>
    public static string SharedData(string relative)
    {
        string path = PathOf(Path.Combine("../shared/data", relative));
        Assert.SkipUnless(Path.Exists(path), $"../shared/data/{relative} is absent; it is not part of the repository");
        return path;
    }
}
