using Omav.Ros.Serialization;

namespace Omav.Ros.Topics;

/// <summary>A named stream of messages of one type. A bus has one instance for each name.</summary>
public abstract class Topic
{
    private protected Topic(string name, MessageType type)
    {
        Name = name;
        Type = type;
    }

    /// <summary>The full name, such as <c>/uav1/odometry</c>.</summary>
    public string Name { get; }

    public MessageType Type { get; }

    internal abstract void Remove(Node node);
}

internal sealed class Topic<T>(string name) : Topic(name, T.RosType)
    where T : IMessage<T>, new()
{
    private readonly List<(Node Node, T Message)> latched = [];

    /// <summary>Replaced, never changed, so that a callback may add or remove nodes during a delivery.</summary>
    public Subscription<T>[] Subscriptions { get; private set; } = [];

    public void Add(Subscription<T> subscription, Dispatcher dispatcher)
    {
        Subscriptions = [.. Subscriptions, subscription];
        if (subscription.Qos.Latched)
        {
            // Queued, because the subscriber is still being constructed.
            latched.ForEach(entry => dispatcher.Enqueue(new LateDelivery(subscription, entry.Message)));
        }
    }

    /// <summary>Keeps a copy for late subscribers. That allocates: latched topics are not for the tick.</summary>
    public void Latch(Node node, T message)
    {
        var copy = new T();
        copy.CopyFrom(message);
        latched.RemoveAll(entry => entry.Node == node);
        latched.Add((node, copy));
    }

    internal override void Remove(Node node)
    {
        Subscriptions = Array.FindAll(Subscriptions, subscription => subscription.Node != node);
        latched.RemoveAll(entry => entry.Node == node);
    }

    private sealed class LateDelivery(Subscription<T> subscription, T message) : IDelivery
    {
        public void Deliver() => subscription.Receive(message);
    }
}
