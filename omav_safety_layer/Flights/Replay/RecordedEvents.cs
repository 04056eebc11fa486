using Omav.Flights.Layer;
using Omav.Flights.Recording;
using Omav.Ros.Parameters;
using Omav.Ros.Yaml;

namespace Omav.Flights.Replay;

/// <summary>Does to the nodes what the bag says was done to them, unless the user has said otherwise.</summary>
/// <param name="layer">The nodes.</param>
/// <param name="given">The user's values, which hold for the whole replay.</param>
/// <param name="profile">The values of a profile that the user chose, over which the bag's win.</param>
/// <param name="warn">Told of each kind of event that is skipped, or that undoes the profile.</param>
internal sealed class RecordedEvents(
    LayerNodes layer, IReadOnlyList<ParameterOverride> given, IReadOnlyList<ParameterOverride> profile,
    Action<string> warn)
{
    /// <summary>A damaged bag may have no end of different ones.</summary>
    private const int MostWarnings = 30;

    private readonly HashSet<string> _warned = [];

    /// <summary>Takes a message of <see cref="InterventionText.Topic"/>.</summary>
    public void Play(string text)
    {
        if (InterventionText.Parse(text) is { } intervention)
        {
            Play(intervention);
        }
        else
        {
            Skip(text, "unknown");
        }
    }

    public void Play(Intervention intervention)
    {
        if (intervention.Setting is { } change
            && ParameterOverride.Resolve(given, intervention.Node).TryGetValue(change.Name, out ParameterOverride? own))
        {
            Warn($"{own.Location}: {change.Name} stays at your {own.Value}, though the bag changes it in flight");
        }
        else if (layer.Perform(intervention) is { } refusal)
        {
            Skip(InterventionText.Format(intervention), refusal);
        }
        else if (intervention.Setting is { } applied)
        {
            WarnIfOverProfile(intervention.Node, applied);
        }
    }

    /// <summary>Takes a value that the bag gives a node, at its start or in flight.</summary>
    public void WarnIfOverProfile(string node, ParameterOverride recorded)
    {
        if (ParameterOverride.Resolve(profile, node).TryGetValue(recorded.Name, out ParameterOverride? chosen)
            && chosen.Value != recorded.Value && !ParameterOverride.Resolve(given, node).ContainsKey(recorded.Name))
        {
            Warn($"the bag sets {recorded.Name} to {recorded.Value}, over the profile's {chosen.Value}; "
                + "a value that you give with -p holds throughout");
        }
    }

    private void Skip(string text, string cause) =>
        Warn($"skipped the recorded event '{Spelling.Printable(text)}': {cause}");

    private void Warn(string warning)
    {
        if (_warned.Count < MostWarnings && _warned.Add(warning))
        {
            warn(warning);
        }
    }
}
