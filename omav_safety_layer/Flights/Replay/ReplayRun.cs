using System.Text.Json.Nodes;
using Omav.Flights.Digest;
using Omav.Flights.Layer;
using Omav.Flights.Output;
using Omav.Flights.Recording;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Ros.Yaml;

namespace Omav.Flights.Replay;

/// <summary>One pass of a bag through the five nodes, open loop.</summary>
internal sealed class ReplayRun
{
    private readonly ReplaySource _source;
    private readonly ReplayClock _clock;
    private readonly long _bagStart;
    private readonly Bus _bus;
    private readonly LayerNodes _layer;
    private readonly RecordedSetup _setup;
    private readonly RecordedEvents _events;

    /// <summary>Starts the nodes. A profile or a vehicle that the user gave replaces the recorded one.</summary>
    public ReplayRun(ReplaySource source, ParameterChoice choice, bool isProfileGiven)
    {
        _source = source;
        long firstTime = source.Messages.MoveNext() ? source.Messages.Current.Time : throw source.NothingReadable();
        _bagStart = source.Setup?.Start ?? firstTime;
        _clock = new ReplayClock(_bagStart);
        _bus = new Bus(_clock.Now);

        RecordedSetup? recorded = choice.Vehicle is null ? source.Setup : source.Setup?.WithoutVehicle();
        List<ParameterOverride> own = [.. recorded?.Own ?? [], .. choice.Own()];
        if (source.EstimatesVelocity)
        {
            own.Add(ParameterOverride.Parse("odometry.twist_frame:=none"));
        }

        RecordedSetup? profileSource = isProfileGiven ? null : recorded;

        // A bag knows nothing of parameters that are newer than it is, so the profile of that name gives those.
        string profile = profileSource?.Profile is { } name && Profiles.Names.Contains(name) ? name : choice.Profile;
        _layer = new LayerNodes(
            _bus,
            [.. Profiles.Read(profile), .. profileSource?.FromProfile ?? [], .. own, LayerNodes.OpenLoop],
            source.Setup?.StartsArmed ?? true,
            source.HasOwnController ? [new Remap(TopicNames.WrenchCommand, TopicChoice.BuiltinCommand)] : []);
        choice.CheckAgainst(_layer, source.Warn);
        _events = new RecordedEvents(_layer, choice.Own(), isProfileGiven ? Profiles.Read(profile) : [], source.Warn);
        foreach (ParameterOverride value in recorded?.Own ?? [])
        {
            _events.WarnIfOverProfile(value.Node.BaseName, value);
        }

        if (source.Setup is null && choice.Vehicle is null && !own.Exists(given => given.Name == "vehicle.mass"))
        {
            double mass = new Tuning(_layer.Nodes).Number("allocation", "vehicle.mass");
            source.Warn("the bag does not carry the layer's parameters, so it is replayed on the default vehicle of "
                + $"{mass} kg with the profile {profile}; give yours with --vehicle or --params-file");
        }

        _setup = RecordedSetup.Of(_layer.Nodes, profileSource?.Profile ?? choice.Profile, own);
    }

    /// <summary>Plays the bag, and writes the new one, the trace and the summary. Call it once.</summary>
    public FinishedRun Play(OutputFolder folder, Action<double> progress)
    {
        using var output = new RunOutput(folder, _bus);
        using var recorder = new BagRecorder(output.BagPath, _bus, _setup);
        _layer.Intervening += recorder.Note;
        new TraceRecorder(_bus, _setup.Start, null, output.Sinks).FollowEnvelope();
        var recorded = new RecordedCommands(_bus, _setup.Start);
        var player = new Player(_bus, _source.Topics, _events, recorded);
        var pace = new StampPace(_bus);

        long played = 0;
        do
        {
            progress(played++ / _source.MessageCount);
            _bus.AdvanceTo(_clock.Advance(_source.Messages.Current.Time));
            player.Play(_source.Messages.Current);
        }
        while (_source.Messages.MoveNext());

        recorder.Complete();
        WarnOfTrouble(player, pace);
        return output.Finish(Describe(player) with { Recorded = recorded });
    }

    private void WarnOfTrouble(Player player, StampPace pace)
    {
        if (player.Routes.Any(route => route.Name == TopicNames.Odometry && route.Malformed == route.Read))
        {
            throw _source.NothingReadable();
        }

        foreach (Player.Route route in player.Routes.Where(route => route.Malformed > 0))
        {
            _source.Warn($"dropped {route.Malformed} of the {route.Read} messages on "
                + $"{Spelling.Printable(route.Topic.Name)}: they are not valid {route.Topic.Type}");
        }

        if (_clock.Breaks > 0)
        {
            _source.Warn("the bag's time steps back, or ahead by over "
                + $"{Nanoseconds.ToSeconds(ReplayClock.LongestGap)} s, in {Wording.Counted(_clock.Breaks, "place")}; "
                + "each is replayed as a gap of 1 s");
        }

        if (pace.Warning is { } warning)
        {
            _source.Warn(warning);
        }
    }

    /// <summary>A clock that began less than a year ago is a simulation's or a computer's own.</summary>
    private string StartText()
    {
        double seconds = Nanoseconds.ToSeconds(_bagStart);
        DateTime date = DateTime.UnixEpoch.AddTicks(_bagStart / 100);
        return $"{seconds:0.000} s on its clock{(date.Year > 1970 ? $": {date:yyyy-MM-dd HH:mm:ss} UTC" : "")}";
    }

    private RunDescription Describe(Player player)
    {
        string[] sentences =
        [
            "An open-loop replay: what the layer would have commanded.",
            $"Time 0 is the bag's start, {StartText()}.",
            $"It read {_source.Sources().ReplaceLineEndings("; ")}.",
            _source.Setup is null ? "" : "It started from the parameters in the bag.",
        ];
        return new RunDescription(_source.Name, _setup.Profile, string.Join(' ', sentences).TrimEnd())
        {
            Summary = new JsonObject
            {
                ["bag"] = _source.Location,
                ["bag_start_time"] = _bagStart,
                ["topics"] = new JsonObject(
                    _source.Topics.Select(t => KeyValuePair.Create(t.Key, (JsonNode?)t.Value.Name))),
            },
            MessagesRead = player.Routes.ToDictionary(route => route.Name, route => route.Read),
            Faults =
            [
                new("malformed_message", player.Routes.Sum(route => route.Malformed), double.NaN, double.NaN)
                {
                    Meaning = "dropped a message of the bag that could not be decoded",
                },
            ],
            Warnings = _source.Warnings,
        };
    }
}
