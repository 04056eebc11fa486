using Omav.Ros;

namespace Omav.Nodes;

/// <summary>The five nodes. They know each other only through topics, so any of them can run in any process.</summary>
public static class SafetyLayer
{
    /// <summary>In the order in which an odometry sample passes through them.</summary>
    public static IReadOnlyList<string> NodeNames { get; } =
        ["pose_tracking", "wrench_tracking", "lle_estimator", "power_filter", "allocation"];

    /// <summary>Makes a node do the job of one of <see cref="NodeNames"/>, whatever it is called itself.</summary>
    /// <exception cref="InputException">The name is unknown, or a parameter is refused.</exception>
    public static void Attach(string name, Node node) => _ = name switch
    {
        "pose_tracking" => new PoseTrackingNode(node),
        "wrench_tracking" => new WrenchTrackingNode(node),
        "lle_estimator" => new LleEstimatorNode(node),
        "power_filter" => new PowerFilterNode(node),
        "allocation" => (object)new AllocationNode(node),
        _ => throw new InputException($"there is no node '{name}'; choose from {string.Join(", ", NodeNames)}"),
    };
}
