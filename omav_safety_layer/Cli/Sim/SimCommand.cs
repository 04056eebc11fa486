using System.CommandLine;
using Omav.Cli.Flights;
using Omav.Cli.Output;
using Omav.Cli.Recording;
using Omav.Cli.Reports.Digest;
using Omav.Simulation.Scenarios;

namespace Omav.Cli.Sim;

/// <summary><c>omav sim</c>.</summary>
internal sealed class SimCommand : Command
{
    private readonly Argument<string> _scenario = new("SCENARIO")
    {
        Description = $"A YAML file, or one of {string.Join(", ", ScenarioReader.ShippedNames)}.",
    };

    private readonly Option<string[]> _settings = new("--set")
    {
        Description = "Overrides a key of the scenario, as in gust.force=[0,14,0]. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<long> _seed = new("--seed")
    {
        Description = "Of the sensors' noise. The same seed gives the same flight.",
        HelpName = "N",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string?> _out = CommonOptions.Out();
    private readonly ParameterOptions _parameters;

    public SimCommand(Terminal terminal)
        : base("sim", "Fly a scenario in simulation, and report on it beside the unfiltered flight.")
    {
        Arguments.Add(_scenario);
        _parameters = new ParameterOptions(this);
        Array.ForEach<Option>([_settings, _seed, _out], Options.Add);
        SetAction(parsed => Run(parsed, terminal));
    }

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string source = parsed.GetRequiredValue(_scenario);
        string[] settings = parsed.GetValue(_settings) ?? [];
        Scenario scenario = ScenarioReader.Read(source, settings);
        ParameterChoice parameters = _parameters.Read(parsed);
        var request = new SimRequest(scenario, settings, parameters, parsed.GetValue(_seed));
        var flight = new Flight(scenario, parameters.Overrides(scenario.InitialParameters), request.Seed);
        parameters.CheckAgainst(flight.Crew.Nodes, terminal);

        string[] inputs = [.. parameters.Files.Append(source).Where(File.Exists)];
        using var folder = new OutputFolder(parsed.GetValue(_out), scenario.Name, inputs);
        using var output = new RunOutput(folder, flight.Bus);
        using var recorder = new BagRecorder(output.BagPath, flight.Bus, RecordedSetup.Of(
            flight.Crew.Nodes,
            parameters.Profile,
            [.. scenario.InitialParameters, .. parameters.FromFiles, .. parameters.FromArguments]));
        flight.Crew.Intervening += recorder.Note;

        Task<Baseline?> baseline = Task.Run(() => FlyUnfiltered(request, terminal.Interrupted));
        FlightMetrics metrics;
        using (var progress = new ProgressDisplay(terminal, $"flying {scenario.Name}"))
        {
            metrics = flight.Fly(output.Sinks, progress.Report);
        }

        recorder.Complete();
        RunDescription description = request.Describe(metrics, baseline.GetAwaiter().GetResult());
        foreach (string warning in description.Warnings)
        {
            terminal.Warn(warning);
        }

        output.Finish(description, terminal);
    }

    private static Baseline? FlyUnfiltered(SimRequest request, CancellationToken interrupted)
    {
        if (request.Parameters.Profile == Profiles.Unfiltered)
        {
            return null;
        }

        Scenario scenario = request.Scenario;
        var digest = new FlightDigest();
        var flight = new Flight(scenario, request.Parameters.Unfiltered(scenario.InitialParameters), request.Seed);
        return new Baseline(digest, flight.Fly([digest], _ => interrupted.ThrowIfCancellationRequested()));
    }
}
