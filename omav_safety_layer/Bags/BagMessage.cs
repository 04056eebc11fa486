namespace Omav.Bags;

/// <param name="Name">As recorded, usually with a leading slash.</param>
/// <param name="Type">Such as <c>nav_msgs/msg/Odometry</c>.</param>
/// <param name="Encoding">How its messages are serialized: <c>cdr</c> in ROS 2.</param>
public sealed record BagTopic(string Name, string Type, string Encoding = "cdr")
{
    /// <summary>Early versions of ROS 2, and some converters, leave <c>msg</c> out of a type's name.</summary>
    public string Type { get; } = Type.Split('/') is [string package, string name] ? $"{package}/msg/{name}" : Type;
}

/// <param name="Time">When it was recorded, in nanoseconds.</param>
/// <param name="Data">The serialized message. It is valid until the next message is read.</param>
public readonly record struct BagMessage(BagTopic Topic, long Time, ReadOnlyMemory<byte> Data);
