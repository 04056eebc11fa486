using Omav.Ros.Logging;
using Omav.Ros.Parameters;

namespace Omav.Ros.Execution;

/// <summary>A command line as rcl reads it: ROS's arguments stand between <c>--ros-args</c> and <c>--</c>.</summary>
public sealed class RosArguments
{
    private readonly List<string> _others = [];
    private readonly List<(string? Node, Remap Rule)> _remaps = [];
    private readonly List<ParameterOverride> _parameters = [];
    private readonly List<(string? Logger, LogLevel Level)> _logLevels = [];
    private readonly List<string> _ignored = [];

    public RosArguments(IEnumerable<string> arguments)
    {
        var rest = new Queue<string>(arguments);
        bool isRos = false;
        while (rest.TryDequeue(out string? argument))
        {
            if (argument == "--ros-args" || (isRos && argument == "--"))
            {
                isRos = argument != "--";
            }
            else if (isRos)
            {
                Apply(argument, () => rest.TryDequeue(out string? value)
                    ? value
                    : throw new InputException($"{argument} needs a value"));
            }
            else
            {
                _others.Add(argument);
            }
        }
    }

    /// <summary>The arguments that are not ROS's.</summary>
    public IReadOnlyList<string> Others => _others;

    internal IReadOnlyList<ParameterOverride> Parameters => _parameters;

    /// <summary>Valid options that ask for log files, which we do not write.</summary>
    internal IReadOnlyList<string> Ignored => _ignored;

    internal string? Enclave { get; private set; }

    internal bool LogsToRosout { get; private set; } = true;

    internal bool LogsToConsole { get; private set; } = true;

    /// <summary>Creates a node. As in rcl it is renamed first, and all other rules go by its new name.</summary>
    internal Node CreateNode(Bus bus, string defaultName)
    {
        string name = RulesFor(defaultName).FirstOrDefault(IsRenaming)?.To ?? defaultName;
        string space = RulesFor(name).FirstOrDefault(IsMove)?.To ?? "/";
        return bus.CreateNode(name, new NodeOptions
        {
            Namespace = space,
            Remaps = [.. RulesFor(name).Where(rule => !IsRenaming(rule) && !IsMove(rule))],
            Parameters = _parameters,
            LogLevel = LevelOf(Logger.NameOf(Names.Join(space, name))),
        });
    }

    private static bool IsRenaming(Remap rule) => rule.From is "__node" or "__name";

    private static bool IsMove(Remap rule) => rule.From == "__ns";

    private static (string? Node, Remap Rule) ParseRemap(string text)
    {
        if (text.Split(":=") is not [[_, ..] from, [_, ..] to])
        {
            throw new InputException($"-r {text}: expected [NODE:]FROM:=TO, as in odometry:=/mocap/odometry");
        }

        if (from.Split(':', 2) is [string node, string name] && !name.StartsWith("//", StringComparison.Ordinal))
        {
            return (Names.CheckNodeName(node), Checked(new Remap(name, to)));
        }

        return (null, Checked(new Remap(from, to)));

        Remap Checked(Remap rule) => IsMove(rule) && !to.StartsWith('/')
            ? throw new InputException($"-r {text}: a namespace starts with a slash, as in __ns:=/{to}")
            : rule;
    }

    private static (string? Logger, LogLevel Level) ParseLogLevel(string text)
    {
        string[] parts = text.Split(":=", 2);
        LogLevel level = parts[^1].ToUpperInvariant() switch
        {
            "DEBUG" => LogLevel.Debug,
            "INFO" or "UNSET" => LogLevel.Info,
            "WARN" => LogLevel.Warn,
            "ERROR" => LogLevel.Error,
            "FATAL" => LogLevel.Fatal,
            _ => throw new InputException($"--log-level {text}: expected [LOGGER:=]debug, info, warn, error or fatal"),
        };
        return (parts.Length == 2 ? parts[0] : null, level);
    }

    private void Apply(string option, Func<string> value)
    {
        switch (option)
        {
            case "-r" or "--remap":
                _remaps.Add(ParseRemap(value()));
                break;
            case "-p" or "--param":
                _parameters.Add(ParameterOverride.Parse(value()));
                break;
            case "--params-file":
                _parameters.AddRange(ParameterFile.Read(value()));
                break;
            case "-e" or "--enclave":
                Enclave = value();
                break;
            case "--log-level":
                _logLevels.Add(ParseLogLevel(value()));
                break;
            case "--enable-rosout-logs" or "--disable-rosout-logs":
                LogsToRosout = option == "--enable-rosout-logs";
                break;
            case "--enable-stdout-logs" or "--disable-stdout-logs":
                LogsToConsole = option == "--enable-stdout-logs";
                break;
            case "--log-config-file" or "--log-file-name":
                _ignored.Add($"{option} {value()}");
                break;
            case "--enable-external-lib-logs":
                _ignored.Add(option);
                break;
            case "--disable-external-lib-logs":
                break;
            default:
                throw new InputException($"'{option}' is not a ROS argument; those are -r, -p, --params-file, "
                    + "--log-level, --enclave and the switches for logs");
        }
    }

    private IEnumerable<Remap> RulesFor(string node) =>
        _remaps.Where(remap => remap.Node is null || remap.Node == node).Select(remap => remap.Rule);

    /// <summary>The level given for the logger, else for its nearest ancestor, else for all. The last wins.</summary>
    private LogLevel LevelOf(string logger) => _logLevels
        .Where(entry => entry.Logger is null || $"{logger}.".StartsWith($"{entry.Logger}.", StringComparison.Ordinal))
        .OrderBy(entry => entry.Logger?.Length)
        .Select(entry => entry.Level)
        .LastOrDefault(LogLevel.Info);
}
