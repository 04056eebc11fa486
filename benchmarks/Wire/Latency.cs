using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.NavMsgs;
using Omav.Nodes;
using Omav.Ros;

namespace Omav.WireBenchmarks;

/// <summary>Odometry to actuators. The three set-ups take turns, so that other load affects each alike.</summary>
internal static class Latency
{
    private const int Rate = 200;
    private const int Rounds = 4;
    private const int SecondsPerRound = 5;

    public static void Run()
    {
        List<Figures> ddsperf = [], one = [], five = [];
        for (int round = 0; round < Rounds; round++)
        {
            ddsperf.AddRange(Ddsperf.MeasureAsync(Rate, SecondsPerRound).Result);
            one.AddRange(Measure(nodesPerProcess: 5));
            five.AddRange(Measure(nodesPerProcess: 1));
        }

        double roundTrip = Figures.Over(ddsperf).Median;
        Console.WriteLine($"""
            {Rate} Hz         {Figures.Heading}
            ddsperf        {Figures.Over(ddsperf)}
            one process    {Figures.Over(one)}  {Figures.Over(one).Median / roundTrip:F2} x one round trip
            five processes {Figures.Over(five)}  {Figures.Over(five).Median / (3 * roundTrip):F2} x three round trips
            """);
    }

    private static IEnumerable<Figures> Measure(int nodesPerProcess)
    {
        using var processes = new Processes();
        foreach (string[] names in SafetyLayer.NodeNames.Chunk(nodesPerProcess))
        {
            processes.StartNodes(names, Rate);
        }

        var meter = new Meter(Rate, SecondsPerRound);
        meter.Run(PublishHover);
        return meter.Seconds;
    }

    /// <summary>With a little noise, as from a real estimator.</summary>
    private static void PublishHover(Node node)
    {
        Publisher<Odometry> publisher = node.Advertise<Odometry>(TopicNames.Odometry, Qos.Stream);
        var odometry = new Odometry();
        var random = new Random(1);
        node.Every(Nanoseconds.PerSecond / Rate, () =>
        {
            odometry.Header.Stamp = Time.FromNanoseconds(node.Now);
            odometry.Pose.Pose.Position.X = 1e-4 * random.NextDouble();
            publisher.Publish(odometry);
        });
    }
}
