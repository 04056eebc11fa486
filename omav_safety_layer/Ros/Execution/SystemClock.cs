using System.Diagnostics;

namespace Omav.Ros.Execution;

/// <summary>The computer's time, in nanoseconds since 1970.</summary>
internal static class SystemClock
{
    private static readonly long Offset = Calendar - Monotonic;

    /// <summary>Follows the clock even when it is set.</summary>
    public static long Calendar => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    /// <summary>
    /// The time at start-up plus the time since. A flight computer often sets its clock when it finds GPS or a
    /// network, and a watchdog must not take that step for silence.
    /// </summary>
    public static long Steady => Monotonic + Offset;

    private static long Monotonic => Stopwatch.GetTimestamp() * (Nanoseconds.PerSecond / Stopwatch.Frequency);
}
