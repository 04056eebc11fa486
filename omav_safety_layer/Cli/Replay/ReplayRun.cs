using System.Text.Json.Nodes;
using Omav.Bags;
using Omav.Cli.Output;
using Omav.Cli.Recording;
using Omav.Cli.Reports.Digest;
using Omav.Messages.NavMsgs;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Ros.Yaml;

namespace Omav.Cli.Replay;

/// <summary>One pass of a bag through the five nodes, open loop.</summary>
internal sealed class ReplayRun
{
    private readonly string _path;
    private readonly Terminal _terminal;
    private readonly List<string> _warnings = [];
    private readonly Bag _bag;
    private readonly RecordedSetup? _setup;
    private readonly Dictionary<string, BagTopic> _topics;

    /// <summary>Opens the bag and chooses its topics.</summary>
    public ReplayRun(string path, string[] remaps, Terminal terminal)
    {
        (_path, _terminal) = (path, terminal);
        _bag = Bag.Open(path, Warn, terminal.Interrupted);
        _setup = RecordedSetup.Read(_bag, path);
        _topics = TopicChoice.Make(_bag.Topics, remaps);
        if (_setup is not null && _bag.Topics.ContainsKey(InterventionText.Topic))
        {
            _topics[InterventionText.Topic.Name[1..]] = InterventionText.Topic;
        }
    }

    /// <summary>The bag's name; for one of ours, that of the output folder around it.</summary>
    private string Name
    {
        get
        {
            var entry = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(_path)));
            entry = entry.Name == "metadata.yaml" ? entry.Parent! : entry;
            return entry is { Name: "bag", Parent.Parent: not null } ? entry.Parent.Name : entry.Name;
        }
    }

    private bool EstimatesVelocity => _topics[TopicNames.Odometry].Type != Odometry.RosType.Name;

    /// <param name="choice">The parameters of the command line.</param>
    /// <param name="isProfileGiven">Whether its profile is the user's choice, and so replaces the recorded one.</param>
    /// <param name="outOption">The value of <c>--out</c>.</param>
    public void Run(ParameterChoice choice, bool isProfileGiven, string? outOption)
    {
        using IEnumerator<BagMessage> messages = _bag.Read(_topics.Values).GetEnumerator();
        long firstTime = messages.MoveNext() ? messages.Current.Time : throw NothingReadable();
        var clock = new ReplayClock(_setup?.Start ?? firstTime);
        var bus = new Bus(clock.Now);
        (LayerNodes layer, RecordedSetup setup) = StartNodes(bus, choice, isProfileGiven ? null : _setup);

        using var folder = new OutputFolder(outOption, $"{Name}-replay", [_path, .. choice.Files]);
        using var output = new RunOutput(folder, bus);
        using var recorder = new BagRecorder(output.BagPath, bus, setup);
        layer.Intervening += recorder.Note;
        _ = new TraceRecorder(bus, setup.Start, null, output.Sinks);
        var recorded = new RecordedCommands(bus, setup.Start);
        var player = new Player(bus, _topics, layer, recorded);
        var pace = new StampPace(bus);

        _terminal.Error.WriteLine(Sources());
        Play(messages, player, bus, clock);
        recorder.Complete();
        WarnOfTrouble(player, clock, pace);
        output.Finish(Describe(player, setup.Profile) with { Recorded = recorded }, _terminal);
    }

    private (LayerNodes, RecordedSetup) StartNodes(Bus bus, ParameterChoice choice, RecordedSetup? profileSource)
    {
        List<ParameterOverride> own = [.. _setup?.Own ?? [], .. choice.FromFiles, .. choice.FromArguments];
        if (EstimatesVelocity)
        {
            own.Add(ParameterOverride.Parse("odometry.twist_frame:=body"));
        }

        var layer = new LayerNodes(bus, [.. profileSource?.FromProfile ?? Profiles.Read(choice.Profile), .. own]);
        choice.CheckAgainst(layer.Nodes, _terminal);
        return (layer, RecordedSetup.Of(layer.Nodes, profileSource?.Profile ?? choice.Profile, own));
    }

    private void Play(IEnumerator<BagMessage> messages, Player player, Bus bus, ReplayClock clock)
    {
        double total = _topics.Values.Distinct().Sum(topic => (double)_bag.Topics[topic]);
        using var progress = new ProgressDisplay(_terminal, $"replaying {Spelling.Printable(Name)}");
        long played = 0;
        do
        {
            progress.Report(played++ / total);
            bus.AdvanceTo(clock.Advance(messages.Current.Time));
            player.Play(messages.Current);
        }
        while (messages.MoveNext());
    }

    private void WarnOfTrouble(Player player, ReplayClock clock, StampPace pace)
    {
        if (player.Routes.Any(route => route.Name == TopicNames.Odometry && route.Malformed == route.Read))
        {
            throw NothingReadable();
        }

        foreach (Player.Route route in player.Routes.Where(route => route.Malformed > 0))
        {
            Warn($"dropped {route.Malformed} of the {route.Read} messages on {Spelling.Printable(route.Topic.Name)}: "
                + $"they are not valid {route.Topic.Type}");
        }

        if (clock.Breaks > 0)
        {
            Warn($"the bag's time steps back, or ahead by over {Nanoseconds.ToSeconds(ReplayClock.LongestGap)} s, in "
                + $"{Wording.Counted(clock.Breaks, "place")}; each is replayed as a gap of 1 s");
        }

        if (pace.Warning is { } warning)
        {
            Warn(warning);
        }
    }

    private RunDescription Describe(Player player, string profile)
    {
        string[] sentences =
        [
            "An open-loop replay: what the layer would have commanded.",
            $"It read {Sources().ReplaceLineEndings("; ")}.",
            _setup is null ? "" : "It started from the parameters in the bag.",
        ];
        return new RunDescription(Name, profile, string.Join(' ', sentences).TrimEnd())
        {
            Summary = new JsonObject
            {
                ["bag"] = _path,
                ["topics"] = new JsonObject(_topics.Select(t => KeyValuePair.Create(t.Key, (JsonNode?)t.Value.Name))),
            },
            MessagesRead = player.Routes.ToDictionary(route => route.Name, route => route.Read),
            Faults = new Dictionary<string, long> { ["malformed_message"] = player.Routes.Sum(r => r.Malformed) },
            Warnings = _warnings,
        };
    }

    /// <summary>A line for each input.</summary>
    private string Sources()
    {
        List<string> lines = [.. _topics.Select(topic => $"{topic.Key} from {Spelling.Printable(topic.Value.Name)}")];
        lines[0] += EstimatesVelocity ? ", with the velocity estimated from the poses" : "";
        if (!_topics.ContainsKey(TopicNames.CommandPose) && !_topics.ContainsKey(TopicNames.CommandTrajectory))
        {
            lines.Add("no reference, so the first pose is held (-r command/pose:=BAG_TOPIC names one)");
        }

        return string.Join('\n', lines);
    }

    private InputException NothingReadable()
    {
        BagTopic odometry = _topics[TopicNames.Odometry];
        return new($"{_path}: no odometry: {Spelling.Printable(odometry.Name)} holds no valid {odometry.Type}");
    }

    private void Warn(string message)
    {
        _warnings.Add(message);
        _terminal.Warn(message);
    }
}
