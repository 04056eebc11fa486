using Omav.Ros.Yaml;

namespace Omav.Ros.Parameters;

/// <summary>
/// The nodes that a section of a parameter file is for. <c>*</c> stands for one part of a name and <c>**</c> for any
/// number of parts. Names are absolute: <c>node</c> matches only <c>/node</c>.
/// </summary>
public sealed record NodePattern
{
    private readonly string _text;

    private NodePattern(string text) => _text = text;

    public static NodePattern Any { get; } = new("/**");

    /// <summary>The last part: a node's name without its namespace, or a wildcard.</summary>
    public string BaseName => _text[(_text.LastIndexOf('/') + 1)..];

    public static NodePattern Parse(string text, SourceLocation location)
    {
        string absolute = text.StartsWith('/') ? text : "/" + text;
        string? fault = absolute.Split('/').Skip(1).Select(FaultOf).FirstOrDefault(cause => cause is not null);
        return fault is null
            ? new NodePattern(absolute)
            : throw location.Error($"'{Spelling.Printable(text)}' is not a node name: {fault}");
    }

    /// <param name="nodeName">With its namespace, as in <c>/uav1/power_filter</c>; the first slash is optional.</param>
    public bool Matches(string nodeName)
    {
        string[] parts = nodeName.Split('/', StringSplitOptions.RemoveEmptyEntries);

        // Holds how many parts of the name the pattern can have used up so far.
        int[] used = [0];
        foreach (string token in _text.Split('/').Skip(1).TakeWhile(_ => used.Length > 0))
        {
            used = token == "**"
                ? [.. Enumerable.Range(used[0], parts.Length - used[0] + 1)]
                : [.. used.Where(n => n < parts.Length && (token == "*" || token == parts[n])).Select(n => n + 1)];
        }

        return used.Contains(parts.Length);
    }

    public override string ToString() => _text;

    private static string? FaultOf(string token) => token switch
    {
        "*" or "**" => null,
        "" => "it has an empty part before or after a '/'",
        _ when token.Contains('*') => "a wildcard (* or **) must stand alone between slashes",
        _ when char.IsAsciiDigit(token[0]) => "no part may start with a digit",
        _ when !token.All(c => char.IsAsciiLetterOrDigit(c) || c == '_') => "use only letters, digits and '_'",
        _ => null,
    };
}
