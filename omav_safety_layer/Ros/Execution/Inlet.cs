using Omav.Ros.Topics;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>
/// Brings one topic from other processes to all of its subscribers in this one. They each get a message before any
/// gets what follows from it, exactly as on the bus.
/// </summary>
internal sealed class Inlet(Endpoint endpoint, Subscription[] subscriptions)
{
    private readonly Counter[] _malformed = CountersOf(subscriptions, "malformed_message");
    private readonly Counter[] _oversized = CountersOf(subscriptions, "oversized_message");
    private readonly Counter[] _mismatched = CountersOf(subscriptions, "incompatible_publisher");
    private int _mismatches;

    public Endpoint Endpoint => endpoint;

    /// <summary>Whether a publisher has appeared that cannot be heard. Any thread may ask.</summary>
    public bool HasNewMismatch =>
        subscriptions[0].Qos is { Reliable: true } or { Latched: true } && endpoint.MismatchCount > _mismatches;

    public void WarnOfMismatch()
    {
        _mismatches++;
        for (int each = 0; each < subscriptions.Length; each++)
        {
            _mismatched[each].Increment();
            Subscription subscription = subscriptions[each];
            string needed = subscription.Qos.Latched ? "reliable and transient local" : "reliable, not best effort";
            subscription.Node.Log.Warn(
                $"cannot hear a publisher on {subscription.Topic.Name}: its QoS must be {needed}");
        }
    }

    /// <summary>Takes no more than can have been waiting, so that a flood on one topic starves no other.</summary>
    /// <param name="buffer">Holds each message until its subscribers have decoded it.</param>
    /// <param name="dispatcher">Runs their callbacks.</param>
    /// <param name="onTaken">Runs between taking a message and passing it on.</param>
    public void Drain(Span<byte> buffer, Dispatcher dispatcher, Action? onTaken)
    {
        for (int i = 0; i < subscriptions[0].Qos.Depth; i++)
        {
            Taken taken = endpoint.Take(buffer, out ReadOnlySpan<byte> bytes, out _);
            if (taken == Taken.Nothing)
            {
                return;
            }

            onTaken?.Invoke();
            for (int each = 0; each < subscriptions.Length; each++)
            {
                if (taken == Taken.Oversized)
                {
                    Drop(subscriptions[each], _oversized[each]);
                }
                else if (!subscriptions[each].TryEnqueue(bytes, dispatcher))
                {
                    Drop(subscriptions[each], _malformed[each]);
                }
            }

            dispatcher.Deliver();
        }
    }

    private static Counter[] CountersOf(Subscription[] subscriptions, string kind) =>
        [.. subscriptions.Select(subscription => subscription.Node.Diagnostics.Counter(kind))];

    private static void Drop(Subscription subscription, Counter counter)
    {
        counter.Increment();

        // Ever more rarely, so that a broken publisher cannot flood the log.
        if (long.IsPow2(counter.Count))
        {
            Topic topic = subscription.Topic;
            subscription.Node.Log.Warn(
                $"dropped a bad {topic.Type.Name} on {topic.Name} ({counter.Kind}: {counter.Count} so far)");
        }
    }
}
