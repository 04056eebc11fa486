using Omav.Ros.Logging;
using Omav.Ros.Parameters;

namespace Omav.Ros;

/// <summary>What the user may decide about a node from outside it.</summary>
public sealed record NodeOptions
{
    public string Namespace { get; init; } = "/";

    /// <summary>The first rule that matches a name applies, as in rcl.</summary>
    public IReadOnlyList<Remap> Remaps { get; init; } = [];

    /// <summary>Those for other nodes are ignored. Of several for one parameter, the last wins.</summary>
    public IReadOnlyList<ParameterOverride> Parameters { get; init; } = [];

    public LogLevel LogLevel { get; init; } = LogLevel.Info;
}

/// <summary>Renames a topic or service. Each name may be relative, absolute or private.</summary>
public sealed record Remap(string From, string To);
