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

    private readonly LogQueue _queue = new();
    private readonly SemaphoreSlim _waiting = new(0);
    private readonly char[] _line = new char[2 * Logger.MaxLength];
    private readonly TextWriter _console;
    private readonly Thread _thread;
    private volatile bool _closed;

    public ConsoleLog(TextWriter console)
    {
        _console = console;
        _thread = new Thread(Run) { Name = "omav-console", IsBackground = true };
        _thread.Start();
    }

    /// <summary>For one thread at a time.</summary>
    public bool TryWrite(LogEntry entry)
    {
        bool queued = _queue.TryEnqueue(entry);
        if (queued)
        {
            _waiting.Release();
        }

        return queued;
    }

    public void Dispose()
    {
        _closed = true;
        _waiting.Release();
        if (_thread.Join(PatienceAtExit))
        {
            _waiting.Dispose();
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
        while (!_closed)
        {
            _waiting.Wait();
            _queue.Drain(print);
        }

        _queue.Drain(print);
    }

    private void Print(LogEntry entry)
    {
        Time stamp = Time.FromNanoseconds(entry.Time);
        _line.AsSpan().TryWrite(
            CultureInfo.InvariantCulture,
            $"[{NameOf(entry.Level)}] [{stamp.Sec}.{stamp.Nanosec:D9}] [{entry.Source.Name}]: {entry.Text}\n",
            out int length);
        try
        {
            _console.Write(_line, 0, length);
        }
        catch (IOException)
        {
            // A full disk or a closed terminal loses the line, not the vehicle.
        }
    }
}
