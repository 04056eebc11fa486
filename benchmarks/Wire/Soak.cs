using System.Diagnostics;
using Omav.Messages.DiagnosticMsgs;
using Omav.Nodes;
using Omav.Ros;
using Omav.Simulation;

namespace Omav.WireBenchmarks;

/// <summary>The five nodes fly the figure eight at 1 kHz against the simulator, which this process runs.</summary>
internal static class Soak
{
    private const int Rate = 1000;

    /// <summary>After this many seconds, discovery and take-off are over.</summary>
    private const int Settled = 20;

    public static void Run(int minutes)
    {
        using var processes = new Processes();
        Dictionary<string, History> nodes = SafetyLayer.NodeNames
            .ToDictionary(name => name, name => new History(processes.StartNodes([name], Rate)));
        Task<Figures[]> ddsperf = Ddsperf.MeasureAsync(Rate, 60 * minutes);
        var meter = new Meter(Rate, 60 * minutes);
        meter.Run(node => Attach(node, nodes), "-p", "scenario:=gust", "-p", $"overrides:=odometry.rate={Rate}");

        Console.WriteLine($"""
            {minutes} min at {Rate} Hz: {meter.Microseconds.Count} passes, {meter.Unanswered} samples unanswered
                                     {Figures.Heading}
            ddsperf, by second       {Figures.Over(ddsperf.Result)}
            six processes, by second {Figures.Over([.. meter.Seconds])}
            six processes, all       {Figures.Of(meter.Microseconds)}

            from {Settled} s on      collections  bytes allocated  resident MB: first  half-way  last
            """);
        foreach ((string name, History history) in nodes)
        {
            List<Reading> readings = history.Readings[Settled..];
            (Reading first, Reading last) = (readings[0], readings[^1]);
            Console.WriteLine($"{name,-16} {last.Collections,12} {last.Allocated - first.Allocated,16} "
                + $"{first.Memory,19:F2} {readings[readings.Count / 2].Memory,9:F2} {last.Memory,5:F2}");
        }
    }

    private static void Attach(Node node, Dictionary<string, History> nodes)
    {
        _ = new SimulatorNode(node);
        node.Subscribe<DiagnosticArray>("/diagnostics", Qos.Command, array =>
        {
            if (nodes.TryGetValue($"{array.Status[0].Name}", out History? history))
            {
                history.Note(array.Status[0]);
            }
        });
    }

    private readonly record struct Reading(long Collections, long Allocated, double Memory);

    /// <summary>What a node said of itself in each of its diagnostics, which come once a second.</summary>
    private sealed class History(Process process)
    {
        public List<Reading> Readings { get; } = [];

        public void Note(DiagnosticStatus status)
        {
            long ValueOf(string key) =>
                long.Parse(status.Values.Span.ToArray().First(entry => $"{entry.Key}" == key).Value.Utf8, null);
            double memory = Processes.MemoryOf(process);
            Readings.Add(new(ValueOf("process_garbage_collections"), ValueOf("process_allocated_bytes"), memory));
        }
    }
}
