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
    private readonly List<Publisher<T>> _publishers = [];

    /// <summary>Replaced, never changed, so that a callback may add or remove nodes during a delivery.</summary>
    public Subscription<T>[] Subscriptions { get; private set; } = [];

    public void Add(Publisher<T> publisher) => _publishers.Add(publisher);

    public void Add(Subscription<T> subscription, Dispatcher dispatcher)
    {
        Subscriptions = [.. Subscriptions, subscription];
        foreach (Publisher<T> publisher in _publishers.Where(each => subscription.Qos.Latched && each.HasLatched))
        {
            // Queued, because the subscriber is still being constructed.
            dispatcher.Enqueue(new LateDelivery(publisher, subscription));
        }
    }

    internal override void Remove(Node node)
    {
        Subscriptions = Array.FindAll(Subscriptions, subscription => subscription.Node != node);
        _publishers.RemoveAll(publisher => publisher.Node == node);
    }

    private sealed class LateDelivery(Publisher<T> publisher, Subscription<T> subscription) : IDelivery
    {
        public void Deliver() => subscription.Receive(publisher.Latched);
    }
}
