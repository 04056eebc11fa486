using System.Runtime.CompilerServices;

namespace Omav.Ros.Logging;

/// <summary>A node's log, for its callbacks. Writing to it, interpolation included, allocates nothing.</summary>
public sealed class Logger
{
    /// <summary>Longer entries are cut.</summary>
    internal const int MaxLength = 512;

    private readonly Bus _bus;
    private readonly LogLevel _threshold;

    internal Logger(Bus bus, string name, LogLevel threshold)
    {
        _bus = bus;
        _threshold = threshold;
        Name = name;
    }

    /// <summary>The node's full name with dots, such as <c>uav1.allocation</c>.</summary>
    public string Name { get; }

    internal char[] Buffer { get; } = new char[MaxLength];

    public void Info(ReadOnlySpan<char> text) => Write(LogLevel.Info, text);

    public void Info([InterpolatedStringHandlerArgument("")] LogText text) => Write(LogLevel.Info, text.Written);

    public void Warn(ReadOnlySpan<char> text) => Write(LogLevel.Warn, text);

    public void Warn([InterpolatedStringHandlerArgument("")] LogText text) => Write(LogLevel.Warn, text.Written);

    public void Error(ReadOnlySpan<char> text) => Write(LogLevel.Error, text);

    public void Error([InterpolatedStringHandlerArgument("")] LogText text) => Write(LogLevel.Error, text.Written);

    internal static string NameOf(string fullNodeName) => fullNodeName[1..].Replace('/', '.');

    private void Write(LogLevel level, ReadOnlySpan<char> text)
    {
        if (level >= _threshold)
        {
            _bus.Log(new LogEntry(this, level, _bus.Now, text[..Math.Min(text.Length, MaxLength)]));
        }
    }
}
