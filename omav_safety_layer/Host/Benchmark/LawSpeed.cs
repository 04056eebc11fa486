using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;

namespace Omav.Host.Benchmark;

/// <summary>Times the control law as this program was compiled.</summary>
internal static class LawSpeed
{
    /// <summary>Given this alone, <c>omav_node</c> prints <see cref="Measure"/> for <c>omav bench</c>.</summary>
    public const string Argument = "--bench";

    private const int Passes = 301;
    private const int TicksPerSegment = 100;

    /// <summary>The keys of <c>omav bench --json</c> that concern the law.</summary>
    public static JsonObject Measure()
    {
        var workload = new Workload();
        var law = new ControlLaw();
        double tick = Nanoseconds(first =>
        {
            // Each pass flies the recording from its start, which only a new law can.
            law = first == 0 ? new ControlLaw() : law;
            long start = Stopwatch.GetTimestamp();
            return (workload.Run(law, first, TicksPerSegment), Stopwatch.GetTimestamp() - start);
        });
        double solve = Nanoseconds(first =>
        {
            long start = Stopwatch.GetTimestamp();
            return (workload.Solve(first, TicksPerSegment), Stopwatch.GetTimestamp() - start);
        });

        return new JsonObject
        {
            ["tick_ns"] = Math.Round(tick, 1),
            ["qp_ns"] = Math.Round(solve, 1),
            ["tick_allocated_bytes"] = AllocatedPerTick(workload),
            ["compiler"] = RuntimeFeature.IsDynamicCodeSupported ? "JIT" : "Native AOT",
        };
    }

    /// <summary>
    /// The mean time of a tick. Each segment of the workload counts with its median over the passes, which leaves out
    /// the time of other programs but none of the costly ticks.
    /// </summary>
    private static double Nanoseconds(Func<int, (double Result, long Elapsed)> timeSegment)
    {
        long[][] times = [.. Enumerable.Range(0, Workload.Ticks / TicksPerSegment).Select(_ => new long[Passes])];
        for (int pass = 0; pass < Passes; pass++)
        {
            for (int segment = 0; segment < times.Length; segment++)
            {
                (double result, times[segment][pass]) = timeSegment(segment * TicksPerSegment);
                if (!double.IsFinite(result))
                {
                    throw new InvalidOperationException("the benchmark's workload gave a result that is not finite");
                }
            }
        }

        return times.Sum(segment => segment.Order().ElementAt(Passes / 2)) * 1e9 / Stopwatch.Frequency / Workload.Ticks;
    }

    /// <summary>Rounded up, so that it is zero only if nothing at all was allocated.</summary>
    private static long AllocatedPerTick(Workload workload)
    {
        var law = new ControlLaw();
        long before = GC.GetAllocatedBytesForCurrentThread();
        workload.Run(law, 0, Workload.Ticks);
        return (GC.GetAllocatedBytesForCurrentThread() - before + Workload.Ticks - 1) / Workload.Ticks;
    }
}
