using Omav.Ros.Serialization;
using Omav.Ros.Topics;

namespace Omav.Ros;

public abstract class Publisher
{
    private protected Publisher(Node node, Topic topic, Qos qos)
    {
        Node = node;
        Topic = topic;
        Qos = qos;
    }

    public Topic Topic { get; }

    public Qos Qos { get; }

    internal Node Node { get; }

    /// <summary>From now on, also hands each message, serialized, to a way out of this process.</summary>
    internal abstract void Connect(Action<ReadOnlySpan<byte>> wire);

    /// <summary>Sends the oldest message that was delivered in this process but has not left it yet.</summary>
    internal abstract void SendNext();

    /// <summary>Serializes the message that is being delivered.</summary>
    internal abstract ReadOnlySpan<byte> SerializeCurrent();
}

public sealed class Publisher<T> : Publisher, IDelivery
    where T : IMessage<T>, new()
{
    private readonly Topic<T> topic;
    private readonly Dispatcher dispatcher;
    private readonly CdrWriter writer = new();
    private Action<ReadOnlySpan<byte>>? wire;
    private T latched = new();

    // The copies of one pass, in order. The first `sent` are finished with, and the first `delivered` have been
    // seen in this process.
    private readonly Sequence<T> copies = new();
    private int delivered;
    private int sent;

    internal Publisher(Node node, Topic<T> topic, Qos qos, Dispatcher dispatcher)
        : base(node, topic, qos)
    {
        this.topic = topic;
        this.dispatcher = dispatcher;
        copies.Reserve(1);
    }

    internal bool HasLatched { get; private set; }

    internal T Latched => latched;

    /// <summary>Publishes a copy, so the caller may change <paramref name="message"/> at once.</summary>
    public void Publish(T message)
    {
        if (Node.IsRemoved)
        {
            return;
        }

        if (topic.Subscriptions.Length == 0 && dispatcher.Tap is null && !Qos.Latched)
        {
            // Nothing here waits for it, so it leaves ahead of the messages that are only being copied out.
            wire?.Invoke(writer.Serialize(message));
            return;
        }

        copies.Add().CopyFrom(message);
        dispatcher.Enqueue(this);
        dispatcher.Deliver();
    }

    void IDelivery.Deliver()
    {
        T message = copies[delivered];
        if (Qos.Latched)
        {
            latched.CopyFrom(message);
            HasLatched = true;
        }

        dispatcher.Tap?.Invoke(new PublishedMessage(this));
        foreach (Subscription<T> subscription in topic.Subscriptions)
        {
            subscription.Receive(message);
        }

        delivered++;
        if (wire is null)
        {
            FinishOldest();
        }
        else
        {
            dispatcher.SendAfterPass(this);
        }
    }

    internal override void Connect(Action<ReadOnlySpan<byte>> wire)
    {
        this.wire = wire;
        if (HasLatched)
        {
            wire(writer.Serialize(latched));
        }
    }

    internal override void SendNext()
    {
        wire?.Invoke(writer.Serialize(copies[sent]));
        FinishOldest();
    }

    internal override ReadOnlySpan<byte> SerializeCurrent() => writer.Serialize(copies[delivered]);

    private void FinishOldest()
    {
        if (++sent == copies.Count)
        {
            copies.Resize(0);
            sent = delivered = 0;
        }
    }
}
