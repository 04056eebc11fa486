using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Unicode;
using Omav.Ros.Serialization;

namespace Omav.Ros.Logging;

/// <summary>Formats an interpolated string into its logger's buffer. Only the compiler calls this.</summary>
[InterpolatedStringHandler]
public ref struct LogText
{
    private readonly Span<char> _buffer;
    private int _length;

    public LogText(int literalLength, int formattedCount, Logger logger) => _buffer = logger.Buffer;

    internal readonly ReadOnlySpan<char> Written => _buffer[.._length];

    private readonly Span<char> Free => _buffer[_length..];

    public void AppendLiteral(string text) => AppendFormatted(text.AsSpan());

    public void AppendFormatted(string? text) => AppendFormatted(text.AsSpan());

    public void AppendFormatted(scoped ReadOnlySpan<char> text)
    {
        int count = Math.Min(text.Length, Free.Length);
        text[..count].CopyTo(Free);
        _length += count;
    }

    public void AppendFormatted(Text text)
    {
        Utf8.ToUtf16(text.Utf8, Free, out _, out int written);
        _length += written;
    }

    public void AppendFormatted(double value, string? format = null) => AppendNumber(value, format);

    public void AppendFormatted(long value, string? format = null) => AppendNumber(value, format);

    public void AppendFormatted(int value, string? format = null) => AppendNumber(value, format);

    /// <summary>The framework's handler never boxes an enum, and other values only in unoptimized code.</summary>
    public void AppendFormatted<T>(T value, string? format = null)
    {
        var handler = new MemoryExtensions.TryWriteInterpolatedStringHandler(
            0, 1, Free, CultureInfo.InvariantCulture, out _);
        handler.AppendFormatted(value, format);
        Free.TryWrite(CultureInfo.InvariantCulture, ref handler, out int written);
        _length += written;
    }

    private void AppendNumber<T>(T value, string? format)
        where T : ISpanFormattable
    {
        value.TryFormat(Free, out int written, format, CultureInfo.InvariantCulture);
        _length += written;
    }
}
