using Omav.Flights.Layer;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Simulation.Scenarios;

namespace Omav.Flights;

/// <summary>The parameters that a command line asks for.</summary>
/// <param name="Profile">One of <see cref="Profiles.Names"/>.</param>
/// <param name="Files">The paths given with <c>--params-file</c>.</param>
/// <param name="FromFiles">What those files hold.</param>
/// <param name="FromArguments">What was given with <c>-p</c>.</param>
internal sealed record ParameterChoice(
    string Profile,
    IReadOnlyList<string> Files,
    IReadOnlyList<ParameterOverride> FromFiles,
    IReadOnlyList<ParameterOverride> FromArguments)
{
    public const string Root = "/";

    /// <summary>What was given with <c>--vehicle</c>, if anything.</summary>
    public VehicleFile? Vehicle { get; init; }

    /// <summary>
    /// The nodes always run in the root namespace, and take the values that the user's files have for these. Each
    /// starts and ends with a slash.
    /// </summary>
    public IReadOnlyList<string> Namespaces { get; init; } = [Root];

    public IReadOnlyList<ParameterOverride> FromVehicle => Rooted(Vehicle?.Parameters ?? [], Namespaces);

    /// <summary>The files that were read.</summary>
    public IEnumerable<string> Paths =>
        Vehicle is { } given && File.Exists(given.Source) ? [.. Files, given.Source] : Files;

    /// <summary>A <c>-p</c> can only mean our nodes, so it need not name their namespace.</summary>
    private string[] OfArguments => [.. Namespaces.Union([Root])];

    /// <summary>A scenario whose plant starts as the vehicle.</summary>
    public Scenario ReadScenario(string source, IEnumerable<string> settings) =>
        ScenarioReader.ReadWith(Vehicle is null ? null : Vehicle with { Parameters = FromVehicle }, source, settings);

    /// <summary>In rising precedence: the vehicle's values, a scenario's, the user's.</summary>
    public IReadOnlyList<ParameterOverride> Own(params IEnumerable<ParameterOverride> scenario) =>
        [.. FromVehicle, .. scenario, .. Rooted(FromFiles, Namespaces), .. Rooted(FromArguments, OfArguments)];

    /// <summary>The same, laid over the profile.</summary>
    public IReadOnlyList<ParameterOverride> Overrides(params IEnumerable<ParameterOverride> scenario) =>
        [.. Profiles.Read(Profile), .. Own(scenario)];

    /// <summary>The same vehicle and gains, with the filter off whatever the others say about it.</summary>
    public IReadOnlyList<ParameterOverride> Unfiltered(params IEnumerable<ParameterOverride> scenario) =>
        [.. Own(scenario), .. Profiles.Read(Profiles.Unfiltered)];

    /// <summary>
    /// Refuses a <c>-p</c> that none of the nodes takes. A file may also serve other nodes, so there it only warns.
    /// It also warns of a value that the run has overruled, and passes on what the nodes warned of as they started.
    /// </summary>
    public void CheckAgainst(LayerNodes layer, Action<string> warn)
    {
        CheckAgainst(layer.Nodes, warn);
        layer.StartWarnings.ForEach(warn);

        // A scenario rightly wins over the vehicle's file.
        IReadOnlyList<ParameterOverride> users = (this with { Vehicle = null }).Own();
        foreach ((string node, Parameter parameter) in new Tuning(layer.Nodes).All)
        {
            if (ParameterOverride.Resolve(users, node).TryGetValue(parameter.Name, out ParameterOverride? given)
                && parameter.Override is { } winner && winner.Value != given.Value)
            {
                warn($"{given.Location}: ignoring your {given.Name}, since this run needs {winner.Value}");
            }
        }
    }

    /// <inheritdoc cref="CheckAgainst(LayerNodes, Action{string})"/>
    public void CheckAgainst(IReadOnlyList<Node> nodes, Action<string> warn)
    {
        if (UnusedOverrides.OfNodes(FromArguments, Declared(OfArguments)).FirstOrDefault() is { } slip)
        {
            throw new InputException(slip.Replace(", so it is ignored", "").Replace(", so its values are ignored", ""));
        }

        ParameterOverride[] filed = [.. Vehicle?.Parameters ?? [], .. FromFiles];
        foreach (string warning in UnusedOverrides.OfNodes(filed, Declared(Namespaces))
            .Concat(UnusedOverrides.Doubts(Own())))
        {
            warn(warning);
        }

        Dictionary<string, IReadOnlyCollection<string>> Declared(IEnumerable<string> spaces) => spaces
            .SelectMany(_ => nodes, (space, node) => (Name: space + node.Name, node.Parameters.Declared))
            .ToDictionary(
                node => node.Name,
                IReadOnlyCollection<string> (node) => [.. node.Declared.Select(parameter => parameter.Name)]);
    }

    /// <summary>The values that are for our nodes in these namespaces, as values for them in the root.</summary>
    private static IReadOnlyList<ParameterOverride> Rooted(
        IEnumerable<ParameterOverride> values, IReadOnlyList<string> spaces)
    {
        Dictionary<NodePattern, NodePattern[]> rooted = [];
        return [.. values.SelectMany(
            value => rooted.GetValueOrDefault(value.Node) ?? (rooted[value.Node] = Matching(value.Node)),
            (value, node) => value with { Node = node })];

        NodePattern[] Matching(NodePattern pattern)
        {
            // A section may also name a node that only some commands start, such as the bridge.
            string[] known = [.. SafetyLayer.NodeNames.Union([pattern.BaseName])];
            string[] names = [.. known.Where(name => spaces.Any(each => pattern.Matches(each + name)))];
            return names.Length == known.Length
                ? [NodePattern.Any]
                : [.. names.Where(name => name[0] != '*').Select(name => NodePattern.Parse(name, default))];
        }
    }
}
