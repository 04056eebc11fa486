namespace Omav.WireBenchmarks;

/// <summary>Measures the Native AOT nodes over Cyclone DDS on loopback, beside <c>ddsperf</c>.</summary>
internal static class Program
{
    private const string Usage = """
        Usage: dotnet run -c Release --project benchmarks/Wire -- MODE
          startup          time until a node is ready, and its memory
          latency          odometry to actuators, in one process and in five
          soak [MINUTES]   six processes at 1 kHz, for 25 minutes by default
        """;

    private static int Main(string[] args)
    {
        Action? benchmark = args switch
        {
            ["startup"] => Startup.Run,
            ["latency"] => Latency.Run,
            ["soak"] => () => Soak.Run(25),
            ["soak", string text] when int.TryParse(text, out int minutes) && minutes > 0 => () => Soak.Run(minutes),
            _ => null,
        };
        if (benchmark is null)
        {
            Console.Error.WriteLine(Usage);
            return 2;
        }

        Processes.Prepare();
        benchmark();
        Console.WriteLine($"load average: {string.Join(' ', File.ReadAllText("/proc/loadavg").Split(' ')[..3])}");
        return 0;
    }
}
