using Omav.Ros.Parameters;
using Omav.Ros.Yaml;

namespace Omav.Flights.Campaign;

/// <summary>The same flights with each of several values of one parameter or scenario key.</summary>
/// <param name="Assignment">All that comes before a value: <c>plant.mass=</c> or <c>k_lambda.x:=</c>.</param>
/// <param name="Values">Each in YAML.</param>
internal sealed record Sweep(string Assignment, IReadOnlyList<string> Values)
{
    /// <summary>Such as <c>plant.mass</c> or <c>k_lambda.x</c>.</summary>
    public string Name => Assignment.TrimEnd('=', ':').Split(':')[^1];

    private bool IsOfParameter => Assignment.EndsWith(":=", StringComparison.Ordinal);

    /// <summary>Parses <c>KEY=A,B,C</c> or <c>[NODE:]NAME:=A,B,C</c>. Values may be lists or mappings.</summary>
    public static Sweep Parse(string argument)
    {
        var location = new SourceLocation($"--sweep {Spelling.Printable(argument)}");
        int start = argument.IndexOf('=') + 1;
        IReadOnlyList<YamlNode> values =
            start > 1 ? YamlReader.ParseValue($"[{argument[start..]}]", location.File).AsList("the values") : [];
        if (values.Skip(1).Any(value => value is YamlScalar { Text: "000" }))
        {
            throw location.Error("a comma parts the values, so it cannot group digits; write 1000, not 1,000");
        }

        return values.Count > 0
            ? new Sweep(argument[..start], [.. values.Select(Text)])
            : throw location.Error("expected KEY=A,B,C for a scenario key, or NODE:NAME:=A,B,C for a parameter");
    }

    /// <summary>Nothing is drawn at random but the noise, whose seed counts up from the campaign's.</summary>
    public Series[] Plan(CampaignRequest request) =>
    [
        .. request.Profiles.SelectMany(profile => Values.Distinct().Select(value => new Series(
            request.Profiles.Count == 1 ? $"{Name} {value}" : $"{profile}, {Name} {value}",
            request.Flights,
            flight => With(value, Plain(request, profile, flight))))),
    ];

    /// <summary>What was asked for beside it, or in it, and will not be flown.</summary>
    public IEnumerable<string> Warnings(CampaignRequest request)
    {
        foreach (string value in Values.CountBy(value => value).Where(each => each.Value > 1).Select(each => each.Key))
        {
            yield return $"--sweep has {value} twice. Each comma parts two values, so write 1500 and 4.5";
        }

        if (IsOfParameter
            ? request.Parameters.FromArguments.Any(given => given.Name == Name)
            : request.Settings.Any(setting => setting.StartsWith(Assignment, StringComparison.Ordinal)))
        {
            yield return $"--sweep replaces the {Name} that you gave with {(IsOfParameter ? "-p" : "--set")}";
        }
    }

    private static string Text(YamlNode value) => value switch
    {
        YamlSequence list => $"[{string.Join(',', list.Items.Select(Text))}]",
        YamlMapping map => $"{{{string.Join(", ", map.Entries.Select(e => $"{e.Key.Text}: {Text(e.Value)}"))}}}",
        _ => value.AsText("each value"),
    };

    private static Trial Plain(CampaignRequest request, string profile, int flight)
    {
        (int round, int turn) = Math.DivRem(flight, request.Scenarios.Count);
        ParameterChoice parameters = request.Parameters with { Profile = profile };
        return new Trial(request.Scenarios[turn], request.Settings, parameters, request.Seed + round);
    }

    private Trial With(string value, Trial trial)
    {
        if (!IsOfParameter)
        {
            return trial with { Settings = [.. trial.Settings, Assignment + value] };
        }

        ParameterOverride[] given = [.. trial.Parameters.FromArguments, ParameterOverride.Parse(Assignment + value)];
        return trial with { Parameters = trial.Parameters with { FromArguments = given } };
    }
}
