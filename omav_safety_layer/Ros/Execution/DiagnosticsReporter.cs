using System.Globalization;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.DiagnosticMsgs;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>Publishes one node's health on <c>/diagnostics</c>: every second, and when it changes.</summary>
internal sealed class DiagnosticsReporter
{
    private const long Period = Nanoseconds.PerSecond;

    private readonly Node node;
    private readonly Outlet<DiagnosticArray> outlet;
    private readonly DiagnosticArray message = new();
    private readonly DiagnosticStatus status;
    private (DiagnosticLevel Level, string Summary) reported;
    private long due;

    public DiagnosticsReporter(Node node, GraphNode graphNode)
    {
        this.node = node;
        outlet = new Outlet<DiagnosticArray>(node, graphNode, "/diagnostics", Qos.Command);
        status = message.Status.Add();
        status.Name.Set(node.FullName.AsSpan(1));
        status.HardwareId.Set(Environment.MachineName);
    }

    /// <param name="allocatedBytes">What the process's threads have allocated so far.</param>
    public void PublishIfDue(long allocatedBytes)
    {
        (DiagnosticLevel, string) health = (node.Diagnostics.Level, node.Diagnostics.Summary);
        if (SystemClock.Steady < due && health == reported)
        {
            return;
        }

        due = SystemClock.Steady + Period;
        reported = health;
        message.Header.Stamp = Time.FromNanoseconds(node.Process.UseSimTime.Value ? node.Now : SystemClock.Calendar);
        status.Level = (byte)reported.Level;
        status.Message.Set(reported.Summary);
        status.Values.Resize(0);
        IReadOnlyList<Counter> counters = node.Diagnostics.Counters;
        for (int i = 0; i < counters.Count; i++)
        {
            Add(counters[i].Kind, counters[i].Count);
        }

        Add("process_allocated_bytes", allocatedBytes);
        Add("process_garbage_collections", GC.CollectionCount(0));
        outlet.Publish(message);
    }

    private void Add(string key, long value)
    {
        Span<byte> digits = stackalloc byte[20];
        value.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        KeyValue entry = status.Values.Add();
        entry.Key.Set(key);
        entry.Value.Set(digits[..length]);
    }
}
