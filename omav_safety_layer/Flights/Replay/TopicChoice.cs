using Omav.Bags;
using Omav.Messages.ActuatorMsgs;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Messages.RclInterfaces;
using Omav.Messages.SensorMsgs;
using Omav.Messages.Tf2Msgs;
using Omav.Messages.TrajectoryMsgs;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Ros.Yaml;

namespace Omav.Flights.Replay;

/// <summary>Decides which of a bag's topics stands for each of ours.</summary>
internal sealed class TopicChoice
{
    public const string PoseWithCovarianceType = "geometry_msgs/msg/PoseWithCovarianceStamped";
    public const string Transforms = "tf";
    public const string StaticTransforms = "tf_static";

    /// <summary>Where the built-in controller's command goes while the user's own flies.</summary>
    public const string BuiltinCommand = "wrench_cmd_builtin";

    /// <summary>Our topics and the types that can stand for each. For odometry, the first type is preferred.</summary>
    private static readonly OrderedDictionary<string, string[]> Types = new()
    {
        [TopicNames.Odometry] = [Odometry.RosType.Name, PoseStamped.RosType.Name, PoseWithCovarianceType],
        [TopicNames.WrenchMeasured] = [WrenchStamped.RosType.Name],
        [TopicNames.Imu] = [Imu.RosType.Name],
        [Transforms] = [TFMessage.RosType.Name],
        [StaticTransforms] = [TFMessage.RosType.Name],
        [TopicNames.CommandPose] = [PoseStamped.RosType.Name],
        [TopicNames.CommandTrajectory] = [MultiDOFJointTrajectory.RosType.Name],
        [TopicNames.CommandWrench] = [WrenchStamped.RosType.Name],
        [TopicNames.WrenchCommand] = [WrenchStamped.RosType.Name],
        [TopicNames.Actuators] = [Actuators.RosType.Name],
        [TopicNames.SafetyStatus] = [SafetyStatus.RosType.Name],
        [ParameterSnapshot.Topic] = [ParameterEvent.RosType.Name],
    };

    /// <summary>A pose or a wrench may be measured or commanded, and only its topic's name can tell which.</summary>
    private static readonly string[] CommandWords =
        ["command", "cmd", "setpoint", "reference", "ref", "goal", "desired"];

    /// <summary>Names that show a layer's namespace. A driver has its own before odometry or imu.</summary>
    private static readonly string[] LayersOwn =
        [.. Types.Keys.Except([TopicNames.Odometry, TopicNames.Imu, Transforms, StaticTransforms])];

    private readonly IReadOnlyDictionary<BagTopic, long> _counts;
    private readonly BagTopic[] _filled;
    private readonly OrderedDictionary<string, BagTopic?> _chosen = [];
    private readonly string? _givenNamespace;
    private OtherVehicles _others;

    /// <param name="counts">The bag's topics, and how many messages each has.</param>
    /// <param name="remaps">What followed each <c>-r</c>.</param>
    /// <param name="space">The vehicle's namespace with a slash at each end, or null to find it out.</param>
    public TopicChoice(IReadOnlyDictionary<BagTopic, long> counts, string[] remaps, string? space = null)
    {
        (_counts, _givenNamespace) = (counts, space);
        _filled = [.. counts.Keys.Where(topic => counts[topic] > 0).OrderBy(t => t.Name, StringComparer.Ordinal)];
        _others = new(space ?? "/", TopicNames.Odometry, []);
        Array.ForEach(remaps, Remap);
        foreach (string ours in Types.Keys)
        {
            Discover(ours);
        }

        Topics = Types.Keys.Where(ours => _chosen[ours] is not null).ToDictionary(ours => ours, ours => _chosen[ours]!);
    }

    /// <summary>The bag's topics by our names. Odometry is always among them.</summary>
    public Dictionary<string, BagTopic> Topics { get; }

    /// <summary>Topics that were left out, or taken, on a guess.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Which controller flies, where there is a choice.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>Where our names are looked for, the likeliest first. Each has a slash at each end.</summary>
    public IReadOnlyList<string> Namespaces
    {
        get
        {
            // A recording of the layer itself shows its namespace.
            string[] layers = [.. OfType(TopicNames.SafetyStatus).Where(IsOurVehicles)
                .Select(topic => NamespaceOf(topic, TopicNames.SafetyStatus)).OfType<string>()];
            string? sensor = _chosen.GetValueOrDefault(TopicNames.Odometry) is { } odometry
                ? NamespaceOf(odometry, TopicNames.Odometry)
                : null;
            string?[] found = [_givenNamespace, sensor, layers is [string only] ? only : null];
            return [.. found.OfType<string>().DefaultIfEmpty("/").Distinct()];
        }
    }

    private void Remap(string argument)
    {
        SourceLocation location = new($"-r {Spelling.Printable(argument)}");
        if (argument.Split(":=", 2) is not [string given, string theirs])
        {
            throw location.Error("expected TOPIC:=BAG_TOPIC, as in odometry:=/mocap/odom");
        }

        string ours = given.TrimStart('/');
        if (!Types.ContainsKey(ours))
        {
            throw location.Error($"the name before := must be one of {string.Join(", ", Types.Keys)}."
                + Spelling.DidYouMean(ours, Types.Keys));
        }

        _chosen[ours] = theirs.Length == 0 ? null : Named(Absolute(theirs), ours, location);
    }

    private BagTopic Named(string name, string ours, SourceLocation location)
    {
        if (OfType(ours).FirstOrDefault(topic => Absolute(topic.Name) == name) is { } usable)
        {
            return usable;
        }

        string fault = _counts.Keys.FirstOrDefault(topic => Absolute(topic.Name) == name) switch
        {
            null => $"the bag has no such topic.{Spelling.DidYouMean(name, _filled.Select(Shown))}",
            BagTopic topic when _counts[topic] == 0 => "it has no messages.",
            BagTopic topic => $"it is {Spelling.Printable(topic.Type)}, not {string.Join(" or ", Types[ours])}.",
        };
        throw location.Error(OfType(ours).Any() ? $"{fault} The choices are:{Choices(ours, OfType(ours))}" : fault);
    }

    private void Discover(string ours)
    {
        if (!_chosen.TryGetValue(ours, out BagTopic? topic))
        {
            topic = Guess(ours);
            topic = ours == TopicNames.WrenchCommand && topic is not null ? IfOwnController(topic) : topic;
            _chosen[ours] = topic;
            if (topic is not null && Doubt(ours, topic) is { } doubt)
            {
                Warnings.Add($"took {Shown(topic)} for {ours}, though it may be another vehicle's: {doubt}. "
                    + $"-r {ours}:=BAG_TOPIC settles it");
            }
        }

        if (topic is { Encoding: not "cdr" })
        {
            throw new InputException($"{Shown(topic)} is encoded as '{Spelling.Printable(topic.Encoding)}', not as "
                + "ROS 2's CDR; convert the bag, for one from ROS 1 with rosbags-convert");
        }

        if (ours == TopicNames.Odometry)
        {
            string name = topic?.Name ?? throw NoOdometry();
            IEnumerable<BagTopic> rivals = OfType(ours).Where(other => other != topic && !SoundsLikeCommand(other));
            _others = new(_givenNamespace ?? "/", name, [.. rivals.Select(rival => rival.Name)]);
        }
    }

    private BagTopic? Guess(string ours)
    {
        BagTopic[] free = [.. OfType(ours).Where(topic => !_chosen.ContainsValue(topic))];
        BagTopic[] candidates = Candidates(ours, [.. free.Where(IsOurVehicles)]);
        if (candidates.Length == 0 && Candidates(ours, free) is [var foreign, ..])
        {
            Warnings.Add($"left out {Shown(foreign)}, which seems to be another vehicle's; "
                + $"-r {ours}:={Shown(foreign)} uses it");
        }

        // An autopilot publishes several IMUs. A bag replays well enough with none, or with the built-in controller.
        if (ours is TopicNames.Imu or TopicNames.WrenchCommand && candidates.Length > 1)
        {
            Warnings.Add($"several topics could be {(ours == TopicNames.Imu ? "the IMU" : "your controller's")}, so "
                + $"none is used; -r {ours}:={Shown(candidates[0])} chooses one");
            return null;
        }

        string leaveOut = ours == TopicNames.Odometry ? "" : $"\nor leave it out with -r {ours}:=";
        return candidates.Length <= 1 ? candidates.FirstOrDefault() : throw new InputException(
            $"several of the bag's topics could be {ours}; choose one:{Choices(ours, candidates)}{leaveOut}");
    }

    /// <summary>Why a topic that was guessed might not be this vehicle's, or null.</summary>
    private string? Doubt(string ours, BagTopic topic) => ours switch
    {
        TopicNames.Odometry when _givenNamespace is { } space && topic.Name.LastIndexOf('/') > 0
            && !Absolute(topic.Name).Contains(space, StringComparison.Ordinal) => $"it is not in {space}",
        _ when !IsInGivenNamespace(topic) && _others.Nearer(topic.Name) is { } rival =>
            $"it is beside {Spelling.Printable(rival)}",
        _ => null,
    };

    /// <summary>The built-in controller's command is computed anew, so that it can be tuned.</summary>
    private BagTopic? IfOwnController(BagTopic command)
    {
        string space = NamespaceOf(command, TopicNames.WrenchCommand)!;
        bool Has(string name) => _filled.Any(topic => Absolute(topic.Name) == space + name);

        bool isBuiltin = Has(TopicNames.TrackingError) && !Has(BuiltinCommand);
        Remarks.Add(isBuiltin
            ? $"the built-in controller's {Shown(command)} is computed anew (-r wrench_cmd:={Shown(command)} plays it)"
            : $"{Shown(command)} is taken for your own controller's (-r wrench_cmd:= runs the built-in one)");
        return isBuiltin ? null : command;
    }

    /// <summary>
    /// A namespace is another vehicle's on any two of these signs: it has an odometry of its own; it has one of a
    /// layer's names; <c>--namespace</c> names another. A sensor's driver can show one.
    /// </summary>
    private bool IsOurVehicles(BagTopic topic)
    {
        bool[] signs = [_others.Nearer(topic.Name) is not null, IsInOtherLayers(topic), _givenNamespace is not null];
        return IsInGivenNamespace(topic) || !(_others.Own(topic.Name) || signs.Count(sign => sign) >= 2);
    }

    private bool IsInOtherLayers(BagTopic topic) => _filled
        .SelectMany(other => LayersOwn.Select(name => NamespaceOf(other, name)))
        .Any(space => IsIn(space, topic) && !IsIn(space, _chosen.GetValueOrDefault(TopicNames.Odometry)));

    private bool IsInGivenNamespace(BagTopic topic) => IsIn(_givenNamespace, topic);

    /// <summary>The root holds every vehicle's topics, so it does not count.</summary>
    private static bool IsIn(string? space, BagTopic? topic) =>
        space?.Length > 1 && topic is not null && Absolute(topic.Name).StartsWith(space, StringComparison.Ordinal);

    private BagTopic[] Candidates(string ours, BagTopic[] free)
    {
        if (Namespaces.SelectMany(space => free.Where(topic => Absolute(topic.Name) == space + ours)).FirstOrDefault()
            is { } namesake)
        {
            return [namesake];
        }

        // A pose inside the namespace and an odometry outside it are each as likely.
        BagTopic[] fitting = ByType(ours, free);
        BagTopic[] inside = ByType(ours, [.. free.Where(IsInGivenNamespace)]);
        return fitting.Intersect(inside).Any() ? inside : [.. inside, .. fitting];
    }

    private static BagTopic[] ByType(string ours, BagTopic[] free)
    {
        BagTopic[] odometry = [.. free.Where(topic => topic.Type == Odometry.RosType.Name)];
        return ours switch
        {
            TopicNames.Odometry when odometry.Length > 0 => odometry,
            TopicNames.Odometry or TopicNames.WrenchMeasured => [.. free.Where(topic => !SoundsLikeCommand(topic))],
            TopicNames.CommandPose or TopicNames.CommandWrench =>
                [.. free.Where(topic => SoundsLikeCommand(topic) && !IsControllers(topic))],
            TopicNames.CommandTrajectory or TopicNames.Imu => free,
            Transforms or StaticTransforms => [.. free.Where(topic => Absolute(topic.Name) == "/" + ours)],
            TopicNames.WrenchCommand or ParameterSnapshot.Topic => [.. free.Where(topic => IsNamed(topic, ours))],
            _ => [],
        };
    }

    private InputException NoOdometry() => new(
        $"the bag has no odometry{(_givenNamespace is { Length: > 1 } space ? $" for {space}" : "")}: "
        + $"replay needs messages of {string.Join(" or ", Types[TopicNames.Odometry])}. "
        + (OfType(TopicNames.Odometry).Any()
            ? $"To use one of these, name it:{Choices(TopicNames.Odometry, OfType(TopicNames.Odometry))}"
            : "--list shows what it holds"));

    private IEnumerable<BagTopic> OfType(string ours) => _filled.Where(topic => Types[ours].Contains(topic.Type));

    private string Choices(string ours, IEnumerable<BagTopic> topics) => string.Concat(
        topics.Select(topic => $"\n  -r {ours}:={Shown(topic)}    ({topic.Type}, {_counts[topic]} messages)"));

    private static bool SoundsLikeCommand(BagTopic topic) =>
        topic.Name.Split('/', '_').Intersect(CommandWords, StringComparer.OrdinalIgnoreCase).Any();

    private static bool IsControllers(BagTopic topic) =>
        IsNamed(topic, TopicNames.WrenchCommand) || IsNamed(topic, BuiltinCommand);

    private static string? NamespaceOf(BagTopic topic, string ours) =>
        IsNamed(topic, ours) ? Absolute(topic.Name)[..^ours.Length] : null;

    private static bool IsNamed(BagTopic topic, string ours) =>
        Absolute(topic.Name).EndsWith("/" + ours, StringComparison.Ordinal);

    private static string Absolute(string name) => name.StartsWith('/') ? name : "/" + name;

    private static string Shown(BagTopic topic) => Spelling.Printable(topic.Name);
}
