using System.Globalization;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.RclInterfaces;
using Omav.Ros.Logging;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>Takes the nodes' logs off the control thread, to the console and to <c>/rosout</c>.</summary>
internal sealed class LogRelay
{
    private const int Capacity = 128;

    private readonly LogQueue queue = new(Capacity);
    private readonly Dictionary<Logger, Outlet<Log>> rosout = [];
    private readonly Log message = new();
    private readonly char[] line = new char[2 * Logger.MaxLength];
    private readonly TextWriter console;
    private readonly Action<LogEntry> write;

    public LogRelay(Bus bus, TextWriter console)
    {
        this.console = console;
        write = Write;
        Dictionary<Logger, Counter> dropped =
            bus.Nodes.ToDictionary(node => node.Log, node => node.Diagnostics.Counter("log_dropped"));
        bus.Logged += entry =>
        {
            // As in rclcpp, logs carry the computer's time even when the node's is simulated.
            if (!queue.TryEnqueue(new LogEntry(entry.Source, entry.Level, SystemClock.Calendar, entry.Text)))
            {
                dropped[entry.Source].Increment();
            }
        };
    }

    public void ConnectRosout(IReadOnlyDictionary<Node, GraphNode> graph)
    {
        foreach ((Node node, GraphNode graphNode) in graph)
        {
            rosout[node.Log] = new Outlet<Log>(node, graphNode, "/rosout", Qos.Static with { Depth = Capacity });
        }
    }

    public void Flush() => queue.Drain(write);

    private static string NameOf(LogLevel level) => level switch
    {
        LogLevel.Info => "INFO",
        LogLevel.Warn => "WARN",
        _ => "ERROR",
    };

    private void Write(LogEntry entry)
    {
        Time stamp = Time.FromNanoseconds(entry.Time);
        if (rosout.TryGetValue(entry.Source, out Outlet<Log>? outlet))
        {
            message.Stamp = stamp;
            message.Level = (byte)entry.Level;
            message.Name.Set(entry.Source.Name);
            message.Msg.Set(entry.Text);
            outlet.Publish(message);
        }

        line.AsSpan().TryWrite(
            CultureInfo.InvariantCulture,
            $"[{NameOf(entry.Level)}] [{stamp.Sec}.{stamp.Nanosec:D9}] [{entry.Source.Name}]: {entry.Text}\n",
            out int length);
        try
        {
            console.Write(line, 0, length);
        }
        catch (IOException)
        {
            // A full disk or a closed terminal loses the line, not the vehicle.
        }
    }
}
