using Omav.Messages.RosgraphMsgs;
using Omav.Ros.Topics;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>The thread that runs every callback. It waits for nothing but messages and timers.</summary>
internal sealed class ControlLoop : IDisposable
{
    /// <summary>In bytes: a trajectory of 11,000 points.</summary>
    public const int MaxMessageSize = 2 << 20;

    private readonly Bus bus;
    private readonly bool usesSimTime;
    private readonly Inlet[] inlets;
    private readonly WaitSet waitSet;
    private readonly ReceiveBuffer buffer = new(MaxMessageSize);
    private readonly AutoResetEvent errandDone = new(initialState: false);
    private volatile Action? errand;
    private volatile bool stopped;
    private long allocatedBytes;

    public ControlLoop(Bus bus, Middleware middleware, IReadOnlyDictionary<Node, GraphNode> graph)
    {
        this.bus = bus;
        usesSimTime = bus.Nodes[0].Process.UseSimTime.Value;
        inlets = [.. bus.Nodes.SelectMany(node => node.Subscriptions)
            .GroupBy(subscription => (subscription.Topic, subscription.Qos))
            .Select(alike => Connect([.. alike], graph))];
        waitSet = middleware.CreateWaitSet(inlets.Select(inlet => inlet.Endpoint));
        foreach (Publisher publisher in bus.Nodes.SelectMany(node => node.Publishers))
        {
            Connect(publisher, graph[publisher.Node]);
        }
    }

    /// <summary>All that this thread has allocated since it started.</summary>
    public long AllocatedBytes => Volatile.Read(ref allocatedBytes);

    /// <summary>Gives the bus its clock. Call it before the nodes subscribe, so that /clock is taken first.</summary>
    public static void StartClock(Bus bus)
    {
        if (!bus.Nodes[0].Process.UseSimTime.Value)
        {
            bus.JumpTo(SystemClock.Steady);
            return;
        }

        foreach (Node node in bus.Nodes)
        {
            node.Subscribe<Clock>(
                "/clock", Qos.Stream with { Depth = 1 }, clock => bus.Follow(clock.Value.ToNanoseconds()));
        }
    }

    public void Run()
    {
        bus.Dispatcher.Deliver();
        while (!stopped)
        {
            ReadOnlySpan<int> ready = waitSet.Wait(TimeToNextTimer());
            if (!usesSimTime)
            {
                bus.Follow(SystemClock.Steady);
            }

            // Messages go first: after a stall of this process, a watchdog must see what has been waiting.
            foreach (int index in ready)
            {
                inlets[index].Drain(buffer.Span, bus.Dispatcher);
            }

            bus.FireLateTimers();
            RunErrand();
            Volatile.Write(ref allocatedBytes, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    /// <summary>Has the control thread run an action between two passes, and waits. For one other thread.</summary>
    public void Invoke(Action action)
    {
        errand = action;
        waitSet.Wake();
        errandDone.WaitOne();
    }

    public void Stop()
    {
        stopped = true;
        waitSet.Wake();
    }

    public void Dispose()
    {
        errandDone.Dispose();
        buffer.Dispose();
    }

    /// <summary>Only the first endpoint is read. The others show in the graph which nodes listen.</summary>
    private static Inlet Connect(Subscription[] alike, IReadOnlyDictionary<Node, GraphNode> graph)
    {
        Endpoint[] endpoints = [.. alike.Select(
            each => graph[each.Node].CreateSubscription(each.Topic.Name, each.Topic.Type.Name, each.Qos))];
        return new Inlet(endpoints[0], alike);
    }

    private static void Connect(Publisher publisher, GraphNode node)
    {
        Topic topic = publisher.Topic;
        Endpoint endpoint = node.CreatePublisher(topic.Name, topic.Type.Name, publisher.Qos with { Reliable = true });
        Counter failures = publisher.Node.Diagnostics.Counter("publish_failed");
        publisher.Connect(bytes =>
        {
            if (!endpoint.TryPublish(bytes))
            {
                failures.Increment();
            }
        });
    }

    /// <summary>Simulated time moves only when /clock says so, and that ends the wait by itself.</summary>
    private long TimeToNextTimer()
    {
        long deadline = bus.Timers.NextDeadline;
        return usesSimTime || deadline == long.MaxValue ? WaitSet.Forever : Math.Max(0, deadline - SystemClock.Steady);
    }

    private void RunErrand()
    {
        if (errand is { } action)
        {
            errand = null;
            bus.Dispatcher.Run(action);
            errandDone.Set();
        }
    }
}
