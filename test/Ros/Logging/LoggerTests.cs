using Omav.Ros.Logging;
using Omav.Ros.Serialization;

namespace Omav.Ros.Tests.Logging;

public class LoggerTests
{
    private readonly Bus _bus = new();
    private readonly Logger _log;
    private readonly LogQueue _queue = new(capacity: 2);

    public LoggerTests()
    {
        _log = _bus.CreateNode("node", new NodeOptions { Namespace = "uav", LogLevel = LogLevel.Warn }).Log;
        _bus.Logged += entry => _queue.TryEnqueue(entry);
    }

    [Fact]
    public void Interpolates_without_allocating()
    {
        var frame = new Text();
        frame.Set("wörld");
        string word = "late";
        Assert.Equal(0, Allocations.OfRepeating(() => _log.Warn($"{word} {1.256:F2} {7L} {DayOfWeek.Monday} {frame}")));
        Assert.Equal("uav.node Warn late 1.26 7 Monday wörld", Drain()[0]);
    }

    [Fact]
    public void Leaves_out_low_levels_and_cuts_long_text()
    {
        _log.Info("quiet");
        _log.Error($"{new string('x', 600)}{1}");
        Assert.Equal([$"uav.node Error {new string('x', 512)}"], Drain());
    }

    [Fact]
    public void A_full_queue_drops_the_newest_and_recovers()
    {
        foreach (string text in new[] { "a", "b", "c" })
        {
            _log.Warn(text);
        }

        Assert.Equal(["uav.node Warn a", "uav.node Warn b"], Drain());
        _log.Warn("d");
        Assert.Equal(["uav.node Warn d"], Drain());
    }

    private List<string> Drain()
    {
        List<string> lines = [];
        _queue.Drain(entry => lines.Add($"{entry.Source.Name} {entry.Level} {entry.Text}"));
        return lines;
    }
}
