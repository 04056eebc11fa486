using System.Diagnostics;
using Omav.Nodes;

namespace Omav.WireBenchmarks;

/// <summary>The time from starting a node's process until all its endpoints exist, and its memory then.</summary>
internal static class Startup
{
    private const int Runs = 11;

    public static void Run()
    {
        Console.WriteLine("                 median ms  worst ms  resident MB");
        foreach (string name in SafetyLayer.NodeNames)
        {
            (double Milliseconds, double Memory)[] runs = [.. Enumerable.Range(0, Runs).Select(_ => Measure(name))];
            Figures time = Figures.Of(runs.Select(run => run.Milliseconds));
            Console.WriteLine($"{name,-16} {time.Median,9:F0} {time.Max,9:F0} {runs.Max(run => run.Memory),12:F1}");
        }
    }

    private static (double Milliseconds, double Memory) Measure(string name)
    {
        using var processes = new Processes();
        long start = Stopwatch.GetTimestamp();
        Process node = processes.StartNodeAndWait(name);
        return (Stopwatch.GetElapsedTime(start).TotalMilliseconds, Processes.MemoryOf(node));
    }
}
