namespace Omav.Ros.Topics;

/// <summary>A message on its way, as <see cref="Bus.Published"/> shows it.</summary>
public readonly ref struct PublishedMessage
{
    private readonly Publisher _publisher;

    internal PublishedMessage(Publisher publisher) => _publisher = publisher;

    public Topic Topic => _publisher.Topic;

    public Qos Qos => _publisher.Qos;

    /// <summary>The bus's time, in nanoseconds.</summary>
    public long Time => _publisher.Node.Now;

    /// <summary>The message as CDR with its encapsulation header, valid until the handler returns.</summary>
    public ReadOnlySpan<byte> Serialize() => _publisher.SerializeCurrent();
}
