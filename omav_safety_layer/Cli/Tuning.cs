using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Cli;

/// <summary>The parameters in force on a set of nodes.</summary>
internal sealed class Tuning(IEnumerable<Node> nodes)
{
    /// <summary>Every parameter but those of the process, which change no command.</summary>
    public IReadOnlyList<(string Node, Parameter Parameter)> All { get; } =
    [
        .. nodes.SelectMany(
            node => node.Parameters.Declared.Except(node.Process.All), (node, parameter) => (node.Name, parameter)),
    ];
}
