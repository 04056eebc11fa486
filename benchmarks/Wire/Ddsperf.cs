using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Omav.WireBenchmarks;

/// <summary>Cyclone DDS's own benchmark: a round trip of 700 bytes, about an odometry message, in wait sets.</summary>
internal static partial class Ddsperf
{
    /// <returns>The figures of each second after the warm-up.</returns>
    public static async Task<Figures[]> MeasureAsync(int rate, int seconds)
    {
        using var processes = new Processes();
        string duration = $"-D{Meter.WarmUpSeconds + seconds}";
        Process pong = processes.StartDdsperf(duration, "pong", "waitset");
        Process ping = processes.StartDdsperf(duration, "ping", $"{rate}Hz", "size", "700", "waitset");
        string[] reports =
            await Task.WhenAll(ping.StandardOutput.ReadToEndAsync(), pong.StandardOutput.ReadToEndAsync());
        return [.. ReportLine().Matches(reports[0]).Skip(Meter.WarmUpSeconds).Select(
            line => new Figures(RoundTrip(line.Groups[1]), RoundTrip(line.Groups[2]), RoundTrip(line.Groups[3])))];
    }

    /// <summary><c>ddsperf</c> prints half the round trip.</summary>
    private static double RoundTrip(Group half) => 2 * double.Parse(half.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"50% ([\d.]+)us .* 99% ([\d.]+)us max ([\d.]+)us")]
    private static partial Regex ReportLine();
}
