using System.CommandLine;
using Omav.Flights;
using Omav.Nodes;
using Omav.Px4;
using Omav.Ros;
using Omav.Ros.Logging;
using Omav.Ros.Parameters;

namespace Omav.Cli.Commands;

/// <summary><c>omav check</c>: starts the real nodes with the user's files, and tells what they made of them.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "ROS 2 parameter files, applied over the profile in this order. Or one parameter file of "
            + "QGroundControl, whose rotors are then printed as a vehicle file.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly ParameterOptions _parameters;

    public CheckCommand(Terminal terminal)
        : base("check", "Validate parameter files, and print what each node ends up with and what the rotors can give.")
    {
        Arguments.Add(_files);
        _parameters = new ParameterOptions(this);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        ParameterChoice choice = _parameters.Read(parsed);
        string[] files = parsed.GetValue(_files) ?? [];
        if (parsed.Tokens is [_])
        {
            throw new InputException("give a parameter FILE to check, or --vehicle, --profile or -p");
        }

        if (files.FirstOrDefault(GroundControlFile.IsOne) is { } export)
        {
            Convert(export, files.Length == 1, terminal);
            return;
        }

        ParameterOverride[] given = [.. files.SelectMany(file => Read(file, terminal))];
        choice = choice with { FromFiles = [.. given, .. choice.FromFiles] };

        // A node stops at the first value that it refuses. Started with its defaults, it can be asked about all.
        var options = new NodeOptions();
        bool bridged = choice.Overrides().Any(each => each.Node.BaseName == Px4BridgeNode.Name);
        IReadOnlyList<Node> pristine = StartNodes(options, bridged, _ => { });
        choice.CheckAgainst(pristine, terminal.Warn);
        RefuseBadValues(pristine, choice.Overrides());

        IReadOnlyList<Node> nodes =
            StartNodes(options with { Parameters = choice.Overrides() }, bridged, terminal.Warn);
        WarnOfDisagreement(nodes, terminal);
        foreach (Node node in nodes)
        {
            foreach (Parameter parameter in node.Parameters.Declared)
            {
                // No warning, since every file that was dumped from an earlier version sets these.
                string remark = parameter.Override is not null && RetiredParameters.Remark(parameter.Name) is { } text
                    ? $"  # {text}"
                    : "";
                terminal.Out.WriteLine($"{node.Name} {parameter.Name} = {parameter.Current}{remark}");
            }
        }

        Vehicle vehicle = Vehicle.Of(options with { Parameters = choice.Overrides() });
        WarnOfBorrowedValues(vehicle, choice.Overrides(), terminal);
        HoverSummary.Print(vehicle, terminal.Out);
    }

    private static void Convert(string export, bool isAlone, Terminal terminal)
    {
        if (!isAlone)
        {
            throw new InputException(
                $"{export}: a file of QGroundControl's is converted on its own; save the result, and check that");
        }

        var file = new GroundControlFile(export, terminal.Warn);
        file.RequireFullActuation();
        terminal.Out.Write(file.Description());
        foreach (string advice in Px4Advice.On(file.Find))
        {
            terminal.Warn($"{export}: {advice}");
        }

        terminal.Warn($"{export} has no mass, inertia or thrust: fill in the lines that begin with #");
    }

    private static void WarnOfBorrowedValues(Vehicle vehicle, IEnumerable<ParameterOverride> given, Terminal terminal)
    {
        string[] needed =
            ["mass", "inertia.roll", "inertia.pitch", "inertia.yaw", "rotor.thrust_coefficient", "rotor.max_speed"];
        string[] missing = [.. needed.Select(name => $"vehicle.{name}").Except(given.Select(each => each.Name))];
        if (vehicle.IsListed && missing.Length > 0)
        {
            terminal.Warn($"these keep the values of the paper's vehicle: {string.Join(", ", missing)}");
        }
    }

    private static IReadOnlyList<ParameterOverride> Read(string file, Terminal terminal)
    {
        IReadOnlyList<ParameterOverride> values = ParameterFile.Read(file);
        if (values.Count == 0)
        {
            terminal.Warn($"{file}: the file sets no parameter");
        }

        return values;
    }

    private static IReadOnlyList<Node> StartNodes(NodeOptions options, bool bridged, Action<string> warn)
    {
        var bus = new Bus();
        bus.Logged += entry =>
        {
            if (entry.Level >= LogLevel.Warn)
            {
                warn($"{entry.Source.Name}: {entry.Text}");
            }
        };
        foreach (string name in SafetyLayer.NodeNames)
        {
            SafetyLayer.Attach(name, bus.CreateNode(name, options));
        }

        if (bridged)
        {
            _ = new Px4BridgeNode(bus.CreateNode(Px4BridgeNode.Name, options));
        }

        return bus.Nodes;
    }

    /// <summary>Read-only parameters of one name describe the one vehicle, which no node can check by itself.</summary>
    private static void WarnOfDisagreement(IEnumerable<Node> nodes, Terminal terminal)
    {
        foreach (var same in new Tuning(nodes).All.Where(entry => entry.Parameter.Declaration.ReadOnly)
            .GroupBy(entry => entry.Parameter.Name)
            .Where(same => same.DistinctBy(entry => entry.Parameter.Current).Count() > 1))
        {
            IEnumerable<string> values = same.Select(entry => $"{entry.Parameter.Current} on {entry.Node}");
            terminal.Warn($"the nodes disagree on {same.Key} ({string.Join(", ", values)}); set it under /**");
        }
    }

    private static void RefuseBadValues(IEnumerable<Node> nodes, IReadOnlyList<ParameterOverride> overrides)
    {
        IEnumerable<string> faults =
            from node in nodes
            from given in ParameterOverride.Resolve(overrides, node.FullName).Values
            let declaration = node.Parameters.Find(given.Name)?.Declaration
            where declaration is not null && declaration.Accept(given.Value) is null
            orderby given.Location.File, given.Location.Line
            select $"{given.Location}: {declaration.Refusal(given.Value)}";
        if (faults.Distinct().ToArray() is [_, ..] all)
        {
            throw new InputException(string.Join("\nerror: ", all));
        }
    }
}
