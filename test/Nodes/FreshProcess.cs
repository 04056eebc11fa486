using System.Diagnostics;
using System.Reflection;

namespace Omav.Nodes.Tests;

/// <summary>Runs a test alone in a new process, where no other test has paid for what is set up on first use.</summary>
internal static class FreshProcess
{
    private const string Marker = "OMAV_TEST_IS_ALONE";

    public static void Run(Action test)
    {
        if (Environment.GetEnvironmentVariable(Marker) is not null)
        {
            test();
            return;
        }

        ITestContext context = TestContext.Current;
        string name = $"{context.TestClass!.TestClassName}.{context.TestMethod!.MethodName}";
        var start = new ProcessStartInfo("dotnet", [Assembly.GetExecutingAssembly().Location, "-method", name])
        {
            // As in omav_node. A background collection makes the count of allocated bytes jump by up to 8 kB.
            Environment = { [Marker] = "1", ["DOTNET_gcConcurrent"] = "0" },
            RedirectStandardOutput = true,
        };
        using Process child = Process.Start(start)!;
        string output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        Assert.True(child.ExitCode == 0 && output.Contains("Total: 1,", StringComparison.Ordinal), output);
    }
}
