using System.Globalization;
using Omav.Ros.Yaml;

namespace Omav.Ros.Parameters;

/// <summary>The types of ROS 2 parameters, numbered as in <c>rcl_interfaces/ParameterType</c>.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "These are ROS's names.")]
public enum ParameterKind : byte
{
    NotSet,
    Bool,
    Integer,
    Double,
    String,
    ByteArray,
    BoolArray,
    IntegerArray,
    DoubleArray,
    StringArray,
}

/// <summary>The typed value of a parameter. Two values are equal when they are written the same.</summary>
public sealed record ParameterValue
{
    private ParameterValue(ParameterKind kind, object? value) => (Kind, Value) = (kind, value);

    public static ParameterValue NotSet { get; } = new(ParameterKind.NotSet, null);

    public ParameterKind Kind { get; }

    /// <summary>A bool, long, double or string, an array of one of those or of bytes, or null when not set.</summary>
    public object? Value { get; }

    /// <summary>The value if it is a number of either kind: users write <c>4</c> and mean <c>4.0</c>.</summary>
    public double? Number => Value is long whole ? whole : Value as double?;

    /// <summary>The value if it is an array of numbers of either kind.</summary>
    public double[]? Numbers => Value is long[] whole ? [.. whole.Select(item => (double)item)] : Value as double[];

    public static ParameterValue Of(bool value) => new(ParameterKind.Bool, value);

    public static ParameterValue Of(long value) => new(ParameterKind.Integer, value);

    public static ParameterValue Of(double value) => new(ParameterKind.Double, value);

    public static ParameterValue Of(string value) => new(ParameterKind.String, value);

    public static ParameterValue Of(byte[] value) => new(ParameterKind.ByteArray, value);

    public static ParameterValue Of(bool[] value) => new(ParameterKind.BoolArray, value);

    public static ParameterValue Of(long[] value) => new(ParameterKind.IntegerArray, value);

    public static ParameterValue Of(double[] value) => new(ParameterKind.DoubleArray, value);

    public static ParameterValue Of(string[] value) => new(ParameterKind.StringArray, value);

    /// <summary>Reads a scalar, or a list of scalars of one type, as the value of the named parameter.</summary>
    public static ParameterValue From(YamlNode node, string name)
    {
        if (node is not YamlSequence list)
        {
            return ScalarOf(node, name) switch
            {
                bool flag => Of(flag),
                long whole => Of(whole),
                double number => Of(number),
                object text => Of((string)text),
            };
        }

        object[] items = [.. list.Items.Select(item => ScalarOf(item, name))];
        int odd = Array.FindIndex(items, item => item.GetType() != items[0].GetType());
        if (odd >= 0)
        {
            throw list.Items[odd].Error(
                $"{name} mixes {list.Items[0].Describe()} with {list.Items[odd].Describe()}; ROS 2 needs one type "
                + "in a list, so write every number with a decimal point (not a decimal comma) or none");
        }

        return items.FirstOrDefault() switch
        {
            bool => Of(items.Cast<bool>().ToArray()),
            long => Of(items.Cast<long>().ToArray()),
            double => Of(items.Cast<double>().ToArray()),
            _ => Of(items.Cast<string>().ToArray()),
        };
    }

    /// <summary>What this is, in words that can follow "must be a number, not". Names a decimal comma.</summary>
    public string Describe() => Value switch
    {
        null => "nothing",
        string text => Spelling.DescribeText(text),
        Array => $"the list {Spelling.Printable(ToString())}",
        _ => ToString(),
    };

    /// <summary>The value as YAML, which reads back to the same type and the same bits.</summary>
    public override string ToString() => Value switch
    {
        null => "not set",
        Array items => $"[{string.Join(", ", items.Cast<object>().Select(item => Format(item, inList: true)))}]",
        _ => Format(Value, inList: false),
    };

    public bool Equals(ParameterValue? other) => Kind == other?.Kind && ToString() == other.ToString();

    public override int GetHashCode() => HashCode.Combine(Kind, ToString());

    private static object ScalarOf(YamlNode node, string name) => node switch
    {
        YamlScalar { IsMissing: true } => throw node.Error($"{name} has no value"),
        YamlScalar scalar => scalar.Value,
        _ => throw node.Error($"{name} may hold only plain values, not {node.Describe()}"),
    };

    private static string Format(object scalar, bool inList) => scalar switch
    {
        bool flag => flag ? "true" : "false",
        double.NaN => ".nan",
        double.PositiveInfinity => ".inf",
        double.NegativeInfinity => "-.inf",
        double number => WithPoint(number.ToString(CultureInfo.InvariantCulture).ToLowerInvariant()),
        string text => !inList && IsPlain(text) ? text : $"\"{string.Concat(text.Select(Escape))}\"",
        _ => Convert.ToString(scalar, CultureInfo.InvariantCulture)!,
    };

    private static string WithPoint(string number) => number.AsSpan().ContainsAny('.', 'e') ? number : number + ".0";

    private static bool IsPlain(string text) =>
        text.Length > 0 && text.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '/')
        && ScalarTyping.Resolve(text) is string;

    private static string Escape(char character) => character switch
    {
        '"' or '\\' => $"\\{character}",
        _ when char.IsControl(character) || character is '\u2028' or '\u2029' => $"\\u{(int)character:x4}",
        _ => character.ToString(),
    };
}
