using Omav.Messages.StdSrvs;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Ros.Yaml;
using Omav.Simulation.Scenarios;

namespace Omav.Cli.Flights;

internal enum InterventionKind
{
    Kill,
    Restart,
    SetParameter,
    Tare,
}

/// <summary>Something done to a node in flight that leaves no trace on its topics.</summary>
internal sealed record Intervention(InterventionKind Kind, string Node, ParameterOverride? Setting = null);

/// <summary>Starts the layer's nodes, and does to them what the scenario says, as the people at a flight would.</summary>
internal sealed class Crew
{
    private const string Tared = "wrench_tracking";

    private readonly Bus _bus;
    private readonly IReadOnlyList<ParameterOverride> _parameters;
    private readonly OrderedDictionary<string, Node> _running = [];
    private readonly Queue<(double At, Intervention Intervention)> _plan;

    public Crew(Bus bus, Scenario scenario, IReadOnlyList<ParameterOverride> parameters)
    {
        _bus = bus;
        _parameters = parameters;
        foreach (string name in SafetyLayer.NodeNames)
        {
            StartNode(name, [.. parameters, ParameterOverride.Parse("allocation:auto_arm:=true")]);
        }

        CheckNames([.. scenario.InitialParameters, .. scenario.ParameterChanges.Select(change => change.Setting)]);
        _plan = new(Plan(scenario).OrderBy(entry => entry.At));
    }

    /// <summary>Raised just before each intervention.</summary>
    public event Action<Intervention>? Intervening;

    /// <summary>Those of the five that are alive.</summary>
    public IReadOnlyList<Node> Nodes => _running.Values;

    /// <summary>Does all that is due by a time of the scenario (s).</summary>
    public void Act(double time)
    {
        while (_plan.TryPeek(out (double At, Intervention Intervention) next) && next.At <= time)
        {
            _plan.Dequeue();

            // A dead node takes no orders, and one that two faults have killed restarts once.
            bool isAlive = _running.ContainsKey(next.Intervention.Node);
            if (isAlive != (next.Intervention.Kind == InterventionKind.Restart))
            {
                Intervening?.Invoke(next.Intervention);
                Perform(next.Intervention);
            }
        }
    }

    private IEnumerable<(double At, Intervention Intervention)> Plan(Scenario scenario)
    {
        foreach (Fault kill in scenario.Faults.Where(fault => fault.Kind == FaultKind.Kill))
        {
            if (!_running.ContainsKey(kill.Node))
            {
                throw kill.Location.Error($"there is no node '{Spelling.Printable(kill.Node)}' to kill; "
                    + $"the nodes are {string.Join(", ", _running.Keys)}");
            }

            yield return (kill.At, new Intervention(InterventionKind.Kill, kill.Node));
            yield return (kill.End, new Intervention(InterventionKind.Restart, kill.Node));
        }

        foreach ((double at, ParameterOverride setting) in scenario.ParameterChanges)
        {
            foreach (Node node in Nodes.Where(node => Takes(node, setting)))
            {
                yield return (at, new Intervention(InterventionKind.SetParameter, node.Name, setting));
            }
        }

        foreach (double at in scenario.Tares)
        {
            yield return (at, new Intervention(InterventionKind.Tare, Tared));
        }
    }

    private static bool Takes(Node node, ParameterOverride setting) =>
        setting.Node.Matches(node.FullName) && node.Parameters.Find(setting.Name) is not null;

    private void CheckNames(ParameterOverride[] settings)
    {
        if (settings.FirstOrDefault(setting => !Nodes.Any(node => Takes(node, setting))) is { } stray)
        {
            IEnumerable<string> names = Nodes.Where(node => stray.Node.Matches(node.FullName))
                .SelectMany(node => node.Parameters.Declared.Select(parameter => parameter.Name));
            throw stray.Location.Error(
                $"no node matching '{stray.Node}' has a parameter '{Spelling.Printable(stray.Name)}'."
                + Spelling.DidYouMean(stray.Name, names));
        }
    }

    private void Perform(Intervention intervention)
    {
        string name = intervention.Node;
        switch (intervention.Kind)
        {
            case InterventionKind.Kill:
                _bus.Remove(_running[name]);
                _running.Remove(name);
                break;
            case InterventionKind.Restart:
                // As a launch file would: with its first parameters, and with nobody to arm it.
                StartNode(name, _parameters);
                break;
            case InterventionKind.SetParameter when intervention.Setting is { } setting:
                if (_running[name].Parameters.Set(setting.Name, setting.Value) is { } refusal)
                {
                    throw setting.Location.Error($"{name}: {refusal}");
                }

                break;
            case InterventionKind.Tare:
                TriggerResponse response = _bus.Call<TriggerRequest, TriggerResponse>($"/{name}/tare", new())!;
                if (!response.Success)
                {
                    _running[name].Log.Warn($"the scenario's tare was refused: {response.Message.ToString()}");
                }

                break;
        }
    }

    private void StartNode(string name, IReadOnlyList<ParameterOverride> parameters)
    {
        _running[name] = _bus.CreateNode(name, new NodeOptions { Parameters = parameters });
        SafetyLayer.Attach(name, _running[name]);
    }
}
