using Omav.Messages.OmavMsgs;
using Omav.Ros;
using Omav.Ros.Serialization;

namespace Omav.Nodes;

/// <summary>A state of the layer, as <c>safety_status</c> and <c>/diagnostics</c> show it.</summary>
internal sealed class LayerState(byte code, string name, DiagnosticLevel level, string reason = "")
{
    public static LayerState Disarmed { get; } = new(SafetyStatus.StateDisarmed, "disarmed", DiagnosticLevel.Ok);

    public static LayerState Spooling { get; } = new(SafetyStatus.StateSpooling, "spooling", DiagnosticLevel.Ok);

    public static LayerState Tracking { get; } = new(SafetyStatus.StateTracking, "tracking", DiagnosticLevel.Ok);

    public static LayerState Pushing { get; } = new(SafetyStatus.StatePushing, "pushing", DiagnosticLevel.Ok);

    public static LayerState ContactLost { get; } = new(
        SafetyStatus.StateContactLost, "contact_lost", DiagnosticLevel.Warn,
        "the surface is gone; holding position until a new push is commanded");

    public static LayerState Holding { get; } = new(
        SafetyStatus.StateHolding, "holding", DiagnosticLevel.Error, "no jerk_cmd; allocation holds the vehicle");

    public static LayerState Descending { get; } = new(
        SafetyStatus.StateFailsafe, "failsafe", DiagnosticLevel.Error, "no usable odometry; descending open loop");

    public static LayerState Silent { get; } = new(
        SafetyStatus.StateFailsafe, "failsafe", DiagnosticLevel.Error, "no usable odometry; sending no commands");

    public byte Code => code;

    public string Name { get; } = name;

    public DiagnosticLevel Level => level;

    public string Reason { get; } = reason;

    public string Summary { get; } = reason.Length > 0 ? $"{name}: {reason}" : name;

    public bool IsFailsafe => Code == SafetyStatus.StateFailsafe;

    /// <summary>The state while <c>jerk_cmd</c> is followed, given each axis' mode.</summary>
    public static LayerState Following(ReadOnlySpan<byte> modes) =>
        modes.Contains(TrackingError.ModeContactLost) ? ContactLost
        : modes.ContainsAnyExcept(TrackingError.ModePose) ? Pushing
        : Tracking;
}

internal static class StatusText
{
    /// <summary>Makes room for the longest texts, so that a change of state allocates nothing.</summary>
    public static void Reserve(SafetyStatus status)
    {
        foreach (Text text in (Text[])[status.StateName, status.Reason])
        {
            text.Set(new byte[128]);
            text.Set("");
        }
    }
}
