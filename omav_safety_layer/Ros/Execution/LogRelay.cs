using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.RclInterfaces;
using Omav.Ros.Logging;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>Takes the nodes' logs off the control thread, to the console and to <c>/rosout</c>.</summary>
internal sealed class LogRelay
{
    private readonly LogQueue _queue = new();
    private readonly Dictionary<Logger, Outlet<Log>> _rosout = [];
    private readonly Dictionary<Logger, Counter> _dropped;
    private readonly Log _message = new();
    private readonly ConsoleLog _console;
    private readonly Action<LogEntry> _pass;

    public LogRelay(Bus bus, ConsoleLog console)
    {
        _console = console;
        _pass = Pass;
        _dropped = bus.Nodes.ToDictionary(node => node.Log, node => node.Diagnostics.Counter("log_dropped"));
        bus.Logged += Enqueue;
    }

    public void ConnectRosout(IReadOnlyDictionary<Node, GraphNode> graph)
    {
        foreach ((Node node, GraphNode graphNode) in graph)
        {
            _rosout[node.Log] = new Outlet<Log>(node, graphNode, "/rosout", Qos.Static with { Depth = 100 });
        }
    }

    public void Flush() => _queue.Drain(_pass);

    private void Enqueue(LogEntry entry)
    {
        // As in rclcpp, logs carry the computer's time even when the node's is simulated.
        if (!_queue.TryEnqueue(new LogEntry(entry.Source, entry.Level, SystemClock.Calendar, entry.Text)))
        {
            _dropped[entry.Source].Increment();
        }
    }

    private void Pass(LogEntry entry)
    {
        if (!_console.TryWrite(entry))
        {
            _dropped[entry.Source].Increment();
        }

        if (_rosout.TryGetValue(entry.Source, out Outlet<Log>? outlet))
        {
            _message.Stamp = Time.FromNanoseconds(entry.Time);
            _message.Level = (byte)entry.Level;
            _message.Name.Set(entry.Source.Name);
            _message.Msg.Set(entry.Text);
            outlet.Publish(_message);
        }
    }
}
