using System.Diagnostics;

namespace Omav.Bags.Tests.Mcap;

/// <summary>Runs <c>reference.mjs</c>, or skips the test.</summary>
internal static class ReferenceMcap
{
    public static string Run(params string[] arguments)
    {
        Assert.SkipUnless(
            Directory.Exists(Repository.PathOf("test/node_modules/@mcap/core")),
            "@mcap/core is not installed; see test/run");
        ProcessStartInfo start = new("node", [Repository.PathOf("test/Bags/Mcap/reference.mjs"), .. arguments])
        {
            RedirectStandardOutput = true,
        };

        using Process node = Process.Start(start)!;
        string output = node.StandardOutput.ReadToEnd();
        node.WaitForExit();
        Assert.Equal(0, node.ExitCode);
        return output;
    }
}
