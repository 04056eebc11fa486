namespace Omav.Ros.Logging;

/// <summary>
/// Carries log entries from one thread to one other, without a lock. When it is full the entry is dropped, so
/// the writer never waits.
/// </summary>
internal sealed class LogQueue(int capacity = 128)
{
    private readonly (Logger Source, LogLevel Level, long Time, int Length)[] _headers =
        new (Logger, LogLevel, long, int)[capacity];

    private readonly char[] _texts = new char[capacity * Logger.MaxLength];
    private long _written;
    private long _read;

    public bool TryEnqueue(LogEntry entry)
    {
        if (_written - Volatile.Read(ref _read) == capacity)
        {
            return false;
        }

        _headers[_written % capacity] = (entry.Source, entry.Level, entry.Time, entry.Text.Length);
        entry.Text.CopyTo(TextAt(_written));
        Volatile.Write(ref _written, _written + 1);
        return true;
    }

    /// <summary>Hands over the entries that are waiting now, oldest first.</summary>
    public void Drain(Action<LogEntry> consume)
    {
        long end = Volatile.Read(ref _written);
        while (_read < end)
        {
            (Logger source, LogLevel level, long time, int length) = _headers[_read % capacity];
            consume(new LogEntry(source, level, time, TextAt(_read)[..length]));
            Volatile.Write(ref _read, _read + 1);
        }
    }

    private Span<char> TextAt(long position) =>
        _texts.AsSpan((int)(position % capacity) * Logger.MaxLength, Logger.MaxLength);
}
