using System.Text.Json;
using Omav.Ros.Parameters;
using Omav.Ros.Yaml;
using Omav.Simulation.Geometry;

namespace Omav.Simulation.Scenarios;

/// <summary>Gives the keys that say what happens when their meaning, defaults and ranges.</summary>
internal sealed class TimelineBuilder(ScenarioKeys keys)
{
    private static readonly Dictionary<string, FaultKind> FaultKinds =
        Enum.GetValues<FaultKind>().ToDictionary(kind => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{kind}"));

    public Reference Reference()
    {
        var eight = new FigureEight(
            keys.Number("reference.figure_eight.amplitude", 0),
            keys.Number("reference.figure_eight.period", 20, low: 0.1));
        List<Move> moves = [];
        foreach (string item in keys.Items("reference.moves"))
        {
            moves.Add(new Move(
                TimeOf(item, notBefore: moves.LastOrDefault()?.End),
                keys.Number($"{item}.duration", 0),
                keys.Vector($"{item}.offset"),
                keys.Degrees($"{item}.turn_deg")));
        }

        Vec3 position = keys.Vector("reference.position", new Vec3(0, 0, 1.5));
        return new Reference(position, Quat.FromRollPitchYaw(keys.Degrees("reference.rpy_deg")), eight, moves);
    }

    public Gust Gust() => new(keys.Number("gust.at", 15), keys.Number("gust.duration", 1), LoadOf("gust"));

    public List<Push> Pushes()
    {
        List<Push> pushes = [];
        foreach (string item in keys.Items("pushes"))
        {
            pushes.Add(new Push(TimeOf(item, notBefore: pushes.LastOrDefault()?.At), LoadOf(item)));
        }

        return pushes;
    }

    public ParameterChange[] Parameters() => [.. keys.Items("parameters").Select(Parameter)];

    public Fault[] Faults() => [.. keys.Items("faults").Select(Fault)];

    private Load LoadOf(string key) => new(keys.Vector($"{key}.force"), keys.Vector($"{key}.torque"));

    private double TimeOf(string item, double? notBefore)
    {
        YamlNode given = keys.Require(item, "at");
        double at = keys.Number($"{item}.at", 0);

        // 0.1 + 0.2 s ends at 0.3 s, whatever rounding says.
        return at < notBefore - 1e-9
            ? throw given.Error($"{item}.at is {at} s, but the item before it lasts until {notBefore} s")
            : at;
    }

    private ParameterChange Parameter(string item)
    {
        YamlNode? node = keys.Find($"{item}.node");
        YamlNode named = keys.Require(item, "name");
        string name = named.AsText($"{item}.name");
        var setting = new ParameterOverride(
            node is null ? NodePattern.Any : NodePattern.Parse(node.AsText($"{item}.node"), node.Location),
            name,
            ParameterValue.From(keys.Require(item, "value"), name),
            named.Location);
        return new ParameterChange(keys.Number($"{item}.at", 0), setting);
    }

    private Fault Fault(string item)
    {
        YamlNode named = keys.Require(item, "kind");
        string name = named.AsText($"{item}.kind");
        if (!FaultKinds.TryGetValue(name, out FaultKind kind))
        {
            throw named.Error(
                $"unknown fault '{Spelling.Printable(name)}'.{Spelling.DidYouMean(name, FaultKinds.Keys)} "
                + $"The kinds are {string.Join(", ", FaultKinds.Keys)}.");
        }

        double duration = keys.Positive($"{item}.duration", double.PositiveInfinity);
        var fault = new Fault(kind, keys.Number($"{item}.at", 0), duration) { Location = named.Location };
        return kind == FaultKind.Kill
            ? fault with { Node = keys.Require(item, "node").AsText($"{item}.node") }
            : WithDetails(fault, item) with { Every = Every(item, kind == FaultKind.QuaternionFlip ? 2 : 1) };
    }

    private Fault WithDetails(Fault fault, string item) => fault.Kind switch
    {
        FaultKind.PositionJump => fault with { Offset = keys.Vector($"{item}.offset", new Vec3(2, 0, 0)) },
        FaultKind.QuaternionScale => fault with { Scale = keys.Number($"{item}.scale", 2) },
        FaultKind.BackwardStamps => fault with { Back = keys.Positive($"{item}.back", 0.003) },
        _ => fault,
    };

    private int Every(string item, int usual)
    {
        string key = $"{item}.every";
        double every = keys.Number(key, usual, low: 1);
        return double.IsInteger(every) ? (int)every : throw keys.Error(key, $"{key} must be a whole number");
    }
}
