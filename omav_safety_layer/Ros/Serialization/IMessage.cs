namespace Omav.Ros.Serialization;

/// <summary>
/// A type generated from a <c>.msg</c> or <c>.srv</c> file. An instance keeps its storage, so reading into it and
/// copying into it allocate only while it grows.
/// </summary>
public interface IMessage<in TSelf>
{
    static abstract MessageType RosType { get; }

    void Write(CdrWriter writer);

    void Read(ref CdrReader reader);

    /// <summary>Makes this a deep copy of <paramref name="other"/>.</summary>
    void CopyFrom(TSelf other);
}

/// <param name="Name">Such as <c>nav_msgs/msg/Odometry</c> or <c>std_srvs/srv/SetBool_Request</c>.</param>
/// <param name="Definition">The definition and those it depends on, in the <c>ros2msg</c> schema encoding.</param>
public sealed record MessageType(string Name, string Definition);
