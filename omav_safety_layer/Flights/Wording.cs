using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Omav.Flights;

/// <summary>Numbers and lists as people read them, in the terminal and in reports.</summary>
internal static class Wording
{
    /// <summary>Stands where a figure does not exist.</summary>
    public const string Missing = "n/a";

    /// <summary>As <c>--version</c> prints it.</summary>
    public static string Version { get; } =
        typeof(Wording).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>A command line that a shell reads back as these arguments.</summary>
    public static string Command(IEnumerable<string> arguments) =>
        string.Join(' ', arguments.Select(Quoted).Prepend("./omav"));

    /// <summary>Three significant digits, or all of those before the point.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        double.NaN or double.PositiveInfinity => Missing,
        0 => "0",
        < 1e-4 or >= 1e7 => value.ToString("0.##e0", CultureInfo.InvariantCulture),
        >= 100 => value.ToString("0", CultureInfo.InvariantCulture),
        _ => value.ToString("G3", CultureInfo.InvariantCulture),
    };

    public static string Quantity(double value, string unit) => unit switch
    {
        _ when !double.IsFinite(value) => Missing,
        "m" or "m/s" or "rad" or "rad/s" when Math.Abs(value) is > 0 and < 0.01 => $"{Number(1000 * value)} m{unit}",
        "1/s" => $"{Number(value)}/s",
        _ => $"{Number(value)} {unit}".TrimEnd(),
    };

    /// <summary>A moment of a flight, in seconds from its start.</summary>
    public static string Moment(double time) => double.IsFinite(time) ? $"{time:0.00} s" : Missing;

    /// <summary>As files name it: in snake case.</summary>
    public static string Key(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{value}");

    /// <summary>Such as "1 tick" or "8,000 ticks".</summary>
    public static string Counted(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A control character is spelt out, or it would reach a terminal when the file is printed.</summary>
    private static string Quoted(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-./=:".Contains(c))
            ? word
            : $"'{string.Concat(word.Select(c => c switch
            {
                '\'' => @"'\''",
                _ when char.IsControl(c) => $@"'$'\u{(int)c:x4}''",
                _ => $"{c}",
            }))}'";
}
