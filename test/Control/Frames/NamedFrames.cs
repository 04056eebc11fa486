using System.Text;

namespace Omav.Control.Tests.Frames;

/// <summary>Frames of a vehicle in the namespace <c>uav1</c>, as TF would give them.</summary>
internal static class NamedFrames
{
    /// <summary>A quarter turn about z, which takes x to y.</summary>
    public static Rotation Left => new(0, 0, Math.Sqrt(0.5), Math.Sqrt(0.5));

    public static FrameName Name(string name) => FrameName.Of(Encoding.UTF8.GetBytes(name), "uav1/"u8);

    /// <summary>As from <c>/tf_static</c>.</summary>
    public static void Fix(this FrameResolver frames, string parent, string child, RigidTransform pose) =>
        frames.Tree.Add(Name(parent).Key, Name(child).Key, pose, null, 0);

    /// <summary>As from <c>/tf</c>.</summary>
    public static void Move(this FrameResolver frames, string parent, string child, RigidTransform pose, long now) =>
        frames.Tree.Add(Name(parent).Key, Name(child).Key, pose, now, now);
}
