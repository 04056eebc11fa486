namespace Omav.Ros;

/// <summary>ROS 2's rules for the names of nodes, topics and services.</summary>
internal static class Names
{
    private const string TokenRule = "letters, digits and underscores, not starting with a digit";

    public static string CheckNodeName(string name) =>
        IsToken(name) ? name : throw new InputException($"'{name}' cannot name a node: use {TokenRule}");

    /// <summary>Returns the namespace in its absolute form.</summary>
    public static string CheckNamespace(string name)
    {
        string absolute = name.StartsWith('/') ? name : $"/{name}";
        return absolute == "/" || IsFullName(absolute)
            ? absolute
            : throw new InputException($"'{name}' cannot be a namespace: between slashes, use {TokenRule}");
    }

    public static string Join(string space, string name) => space == "/" ? $"/{name}" : $"{space}/{name}";

    /// <summary>Makes a relative or private name absolute.</summary>
    public static string Expand(string name, Node node)
    {
        string plain = name.Replace("{node}", node.Name)
            .Replace("{namespace}", node.Namespace)
            .Replace("{ns}", node.Namespace);
        string full = plain switch
        {
            ['/', ..] => plain,
            "~" or ['~', '/', ..] => node.FullName + plain[1..],
            _ => Join(node.Namespace, plain),
        };
        return IsFullName(full)
            ? full
            : throw new InputException($"'{name}' cannot name a topic or service: between slashes, use {TokenRule}");
    }

    private static bool IsFullName(string name) => name[1..].Split('/').All(IsToken);

    private static bool IsToken(string token) => token.Length > 0
        && !char.IsAsciiDigit(token[0])
        && token.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
}
