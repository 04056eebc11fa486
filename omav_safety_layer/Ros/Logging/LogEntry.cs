namespace Omav.Ros.Logging;

/// <summary>The levels of <c>rcl_interfaces/Log</c>.</summary>
public enum LogLevel
{
    Debug = 10,
    Info = 20,
    Warn = 30,
    Error = 40,
    Fatal = 50,
}

public readonly ref struct LogEntry(Logger source, LogLevel level, long time, ReadOnlySpan<char> text)
{
    public Logger Source { get; } = source;

    public LogLevel Level { get; } = level;

    /// <summary>In nanoseconds.</summary>
    public long Time { get; } = time;

    public ReadOnlySpan<char> Text { get; } = text;
}
