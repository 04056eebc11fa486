using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.RclInterfaces;
using Omav.Ros.Logging;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>Takes the nodes' logs off the control thread, to the console and to <c>/rosout</c>.</summary>
internal sealed class LogRelay
{
    private readonly LogQueue queue = new();
    private readonly Dictionary<Logger, Outlet<Log>> rosout = [];
    private readonly Dictionary<Logger, Counter> dropped;
    private readonly Log message = new();
    private readonly ConsoleLog console;
    private readonly Action<LogEntry> pass;

    public LogRelay(Bus bus, ConsoleLog console)
    {
        this.console = console;
        pass = Pass;
        dropped = bus.Nodes.ToDictionary(node => node.Log, node => node.Diagnostics.Counter("log_dropped"));
        bus.Logged += Enqueue;
    }

    public void ConnectRosout(IReadOnlyDictionary<Node, GraphNode> graph)
    {
        foreach ((Node node, GraphNode graphNode) in graph)
        {
            rosout[node.Log] = new Outlet<Log>(node, graphNode, "/rosout", Qos.Static with { Depth = 100 });
        }
    }

    public void Flush() => queue.Drain(pass);

    private void Enqueue(LogEntry entry)
    {
        // As in rclcpp, logs carry the computer's time even when the node's is simulated.
        if (!queue.TryEnqueue(new LogEntry(entry.Source, entry.Level, SystemClock.Calendar, entry.Text)))
        {
            dropped[entry.Source].Increment();
        }
    }

    private void Pass(LogEntry entry)
    {
        if (!console.TryWrite(entry))
        {
            dropped[entry.Source].Increment();
        }

        if (rosout.TryGetValue(entry.Source, out Outlet<Log>? outlet))
        {
            message.Stamp = Time.FromNanoseconds(entry.Time);
            message.Level = (byte)entry.Level;
            message.Name.Set(entry.Source.Name);
            message.Msg.Set(entry.Text);
            outlet.Publish(message);
        }
    }
}
