using System.Globalization;
using Omav.Messages.BuiltinInterfaces;

namespace Omav.Ros.Logging;

/// <summary>
/// Prints log entries as ROS 2 does, from a thread of its own: a terminal that has stopped reading must hold up
/// neither the service that disarms the vehicle nor the exit.
/// </summary>
internal sealed class ConsoleLog : IDisposable
{
    private static readonly TimeSpan PatienceAtExit = TimeSpan.FromSeconds(1);

    private readonly LogQueue queue = new();
    private readonly SemaphoreSlim waiting = new(0);
    private readonly char[] line = new char[2 * Logger.MaxLength];
    private readonly TextWriter console;
    private readonly Thread thread;
    private volatile bool closed;

    public ConsoleLog(TextWriter console)
    {
        this.console = console;
        thread = new Thread(Run) { Name = "omav-console", IsBackground = true };
        thread.Start();
    }

    /// <summary>For one thread at a time.</summary>
    public bool TryWrite(LogEntry entry)
    {
        bool queued = queue.TryEnqueue(entry);
        if (queued)
        {
            waiting.Release();
        }

        return queued;
    }

    public void Dispose()
    {
        closed = true;
        waiting.Release();
        if (thread.Join(PatienceAtExit))
        {
            waiting.Dispose();
        }
    }

    private static string NameOf(LogLevel level) => level switch
    {
        LogLevel.Info => "INFO",
        LogLevel.Warn => "WARN",
        _ => "ERROR",
    };

    private void Run()
    {
        Action<LogEntry> print = Print;
        while (!closed)
        {
            waiting.Wait();
            queue.Drain(print);
        }

        queue.Drain(print);
    }

    private void Print(LogEntry entry)
    {
        Time stamp = Time.FromNanoseconds(entry.Time);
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
