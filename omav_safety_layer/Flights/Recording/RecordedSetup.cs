using System.Globalization;
using Omav.Bags;
using Omav.Flights.Layer;
using Omav.Nodes;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Flights.Recording;

/// <summary>How the nodes were started, which our bags carry so that a replay can start them in the same way.</summary>
/// <param name="Start">The bus's time when they started, in ns. Their timers count from it.</param>
/// <param name="Profile">The profile's name.</param>
/// <param name="FromProfile">The values of the profile and the defaults, which a later release may change.</param>
/// <param name="Own">The values that came from the scenario or the user.</param>
internal sealed record RecordedSetup(
    long Start, string Profile, IReadOnlyList<ParameterOverride> FromProfile, IReadOnlyList<ParameterOverride> Own)
{
    private const string RecordName = "omav_safety_layer";
    private const string FormatVersion = "1";

    /// <summary>False if they waited for a call to arm them.</summary>
    public bool StartsArmed { get; private init; } = true;

    /// <summary>The physics engine's name. Empty unless the bag is known to be of a simulation.</summary>
    public string Engine { get; init; } = "";

    /// <summary>The setup of nodes that have just started.</summary>
    /// <param name="nodes">The layer's nodes.</param>
    /// <param name="profile">The profile's name.</param>
    /// <param name="own">What they were given on top of the profile.</param>
    public static RecordedSetup Of(IReadOnlyList<Node> nodes, string profile, IReadOnlyList<ParameterOverride> own)
    {
        // A run arms the nodes at their first start, if at all, so that is not a setting to carry over to a restart.
        ILookup<bool, ParameterOverride> values = new Tuning(nodes).All
            .Where(entry => entry.Parameter.Name != LayerNodes.AutoArm.Name)
            .Where(entry => entry.Parameter.Name != LayerNodes.OpenLoop.Name)
            .Where(entry => !MountingParameters.IsLeftToTf(entry.Parameter))
            .ToLookup(
                entry => own.Contains(entry.Parameter.Override),
                entry => new ParameterOverride(
                    NodePattern.Parse(entry.Node, default), entry.Parameter.Name, entry.Parameter.Current, default));
        return new RecordedSetup(nodes[0].Now, profile, [.. values[false]], [.. values[true]])
        {
            StartsArmed = nodes.Any(node => node.Parameters.Find(LayerNodes.AutoArm.Name)?.Current.Value is true),
        };
    }

    /// <summary>Null for a bag that we did not write.</summary>
    public static RecordedSetup? Read(Bag bag, string path)
    {
        if (bag.Metadata(RecordName) is not { } record)
        {
            return null;
        }

        if (Entry("format_version") != FormatVersion)
        {
            throw new InputException(
                $"{path}: written by a later omav, in a format that this one does not know (it reads version "
                + $"{FormatVersion}); update omav");
        }

        return new RecordedSetup(
            long.TryParse(Entry("start_time"), CultureInfo.InvariantCulture, out long start) ? start : throw Damaged(),
            Entry("profile"),
            ParameterFile.Parse(Entry("profile_parameters"), $"{path} (profile_parameters)"),
            ParameterFile.Parse(Entry("own_parameters"), $"{path} (own_parameters)"))
        {
            StartsArmed = record.GetValueOrDefault("starts_armed") != "false",
            Engine = record.GetValueOrDefault("engine", ""),
        };

        string Entry(string key) => record.GetValueOrDefault(key) ?? throw Damaged();

        InputException Damaged() => new($"{path}: its '{RecordName}' metadata record is damaged");
    }

    /// <summary>For another vehicle. The defaults go too, since many were scaled to the recorded one.</summary>
    public RecordedSetup WithoutVehicle() => this with
    {
        FromProfile = [],
        Own = [.. Own.Where(value => !value.Name.StartsWith("vehicle.", StringComparison.Ordinal))],
    };

    public void WriteTo(BagWriter bag) => bag.AddMetadata(RecordName, new Dictionary<string, string>
    {
        ["format_version"] = FormatVersion,
        ["start_time"] = Start.ToString(CultureInfo.InvariantCulture),
        ["profile"] = Profile,
        ["profile_parameters"] = AsParameterFile(FromProfile),
        ["own_parameters"] = AsParameterFile(Own),
        ["starts_armed"] = StartsArmed ? "true" : "false",
        ["engine"] = Engine,
    });

    private static string AsParameterFile(IEnumerable<ParameterOverride> values) => string.Concat(
        values.GroupBy(value => value.Node).Select(section =>
            $"{section.Key}:\n  ros__parameters:\n"
            + string.Concat(section.Select(value => $"    {value.Name}: {value.Value}\n"))));
}
