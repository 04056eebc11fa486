using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Ros;

namespace Omav.Simulation;

/// <summary>The names of frames. A vehicle's own carry its namespace, because all vehicles share one TF tree.</summary>
internal sealed class Frames(Node node)
{
    public const string World = "world";
    public const string Body = "base_link";
    public const string Sensor = "force_sensor";
    public const string Tool = "tool";

    public static string Arm(int index) => $"arm_{index}";

    /// <summary>Such as <c>uav1/base_link</c>.</summary>
    public string Own(string frame) => $"{node.Namespace}/{frame}".TrimStart('/');

    public Odometry NewOdometry()
    {
        var message = new Odometry();
        message.Header.FrameId.Set(World);
        message.ChildFrameId.Set(Own(Body));
        return message;
    }

    public WrenchStamped NewWrench(string frame)
    {
        var message = new WrenchStamped();
        message.Header.FrameId.Set(Own(frame));
        return message;
    }
}
