using Omav.Ros.Serialization;

namespace Omav.Ros.Topics;

internal abstract class Subscription(Node node, Topic topic, Qos qos)
{
    public Node Node => node;

    public Topic Topic => topic;

    public Qos Qos => qos;

    /// <summary>Queues a message from another process, unless it is malformed.</summary>
    public abstract bool TryEnqueue(ReadOnlySpan<byte> bytes, Dispatcher dispatcher);
}

internal sealed class Subscription<T> : Subscription, IDelivery
    where T : IMessage<T>, new()
{
    private readonly Action<T> _callback;
    private T _storage = new();

    public Subscription(Node node, Topic<T> topic, Qos qos, Action<T> callback, Action<T>? reserve)
        : base(node, topic, qos)
    {
        _callback = callback;
        reserve?.Invoke(_storage);
    }

    public void Receive(T message)
    {
        if (!Node.IsRemoved)
        {
            _callback(message);
        }
    }

    void IDelivery.Deliver() => Receive(_storage);

    public override bool TryEnqueue(ReadOnlySpan<byte> bytes, Dispatcher dispatcher)
    {
        if (!CdrReader.TryRead(bytes, ref _storage))
        {
            return false;
        }

        dispatcher.Enqueue(this);
        return true;
    }
}
