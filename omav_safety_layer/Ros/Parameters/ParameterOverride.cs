using Omav.Ros.Yaml;

namespace Omav.Ros.Parameters;

/// <summary>A value that the user gave for a parameter. Of several, the last that matches a node wins.</summary>
public sealed record ParameterOverride(NodePattern Node, string Name, ParameterValue Value, SourceLocation Location)
{
    /// <summary>Parses what follows <c>-p</c>: <c>[NODE:]NAME:=VALUE</c>. Without a node it is for all.</summary>
    public static ParameterOverride Parse(string argument)
    {
        SourceLocation location = new($"-p {Spelling.Printable(argument)}");
        string[] sides = argument.Split(":=", 2);
        string[] target = sides[0].Split(':');
        if (sides.Length != 2 || target.Length > 2 || target.Contains(""))
        {
            throw location.Error("expected [NODE:]NAME:=VALUE, as in power_filter:k_lambda.x:=2.0");
        }

        NodePattern node = target.Length == 2 ? NodePattern.Parse(target[0], location) : NodePattern.Any;
        ParameterValue value = ParameterValue.From(YamlReader.ParseValue(sides[1], location.File), target[^1]);
        return new ParameterOverride(node, target[^1], value, location);
    }

    /// <summary>The overrides that take effect on a node, by parameter name.</summary>
    public static Dictionary<string, ParameterOverride> Resolve(IEnumerable<ParameterOverride> all, string nodeName)
    {
        Dictionary<string, ParameterOverride> winners = [];
        foreach (ParameterOverride candidate in all.Where(candidate => candidate.Node.Matches(nodeName)))
        {
            winners[candidate.Name] = candidate;
        }

        return winners;
    }
}
