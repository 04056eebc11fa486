namespace Omav.Ros;

/// <summary>Times and periods are whole nanoseconds, so that they add up without drift.</summary>
public static class Nanoseconds
{
    public const long PerSecond = 1_000_000_000;
    public const long PerMillisecond = 1_000_000;

    public static long FromSeconds(double seconds) => (long)Math.Round(seconds * PerSecond);

    public static double ToSeconds(long nanoseconds) => nanoseconds / (double)PerSecond;
}
