namespace Omav.Ros;

/// <summary>How a topic is delivered between processes. Inside one, nothing is ever lost.</summary>
/// <param name="Reliable">
/// Whether a subscription asks for lost messages again, which only a reliable publisher can offer. Our publishers
/// always offer it, so that every subscriber matches them.
/// </param>
/// <param name="Latched">Whether a subscription that comes late gets the last message (transient local).</param>
/// <param name="Depth">How many messages wait before the oldest is dropped.</param>
public readonly record struct Qos(bool Reliable, bool Latched, int Depth)
{
    /// <summary>For samples that the next one replaces. Hears best-effort and reliable publishers alike.</summary>
    public static Qos Stream => new(Reliable: false, Latched: false, Depth: 5);

    /// <summary>For messages that are sent once and must arrive. Does not hear best-effort publishers.</summary>
    public static Qos Command => new(Reliable: true, Latched: false, Depth: 10);

    /// <summary>For a value that rarely changes, such as the robot's description.</summary>
    public static Qos Static => new(Reliable: true, Latched: true, Depth: 1);
}
