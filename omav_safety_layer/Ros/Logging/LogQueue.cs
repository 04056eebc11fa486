namespace Omav.Ros.Logging;

/// <summary>
/// Carries log entries from one thread to one other, without a lock. When it is full the entry is dropped, so
/// the writer never waits.
/// </summary>
internal sealed class LogQueue(int capacity = 128)
{
    private readonly (Logger Source, LogLevel Level, long Time, int Length)[] headers =
        new (Logger, LogLevel, long, int)[capacity];

    private readonly char[] texts = new char[capacity * Logger.MaxLength];
    private long written;
    private long read;

    public bool TryEnqueue(LogEntry entry)
    {
        if (written - Volatile.Read(ref read) == capacity)
        {
            return false;
        }

        headers[written % capacity] = (entry.Source, entry.Level, entry.Time, entry.Text.Length);
        entry.Text.CopyTo(TextAt(written));
        Volatile.Write(ref written, written + 1);
        return true;
    }

    /// <summary>Hands over the entries that are waiting now, oldest first.</summary>
    public void Drain(Action<LogEntry> consume)
    {
        long end = Volatile.Read(ref written);
        while (read < end)
        {
            (Logger source, LogLevel level, long time, int length) = headers[read % capacity];
            consume(new LogEntry(source, level, time, TextAt(read)[..length]));
            Volatile.Write(ref read, read + 1);
        }
    }

    private Span<char> TextAt(long position) =>
        texts.AsSpan((int)(position % capacity) * Logger.MaxLength, Logger.MaxLength);
}
