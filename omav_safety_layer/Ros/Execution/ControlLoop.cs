using Omav.Messages.RosgraphMsgs;
using Omav.Ros.Topics;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>The thread that runs every callback. It waits for nothing but messages and timers.</summary>
internal sealed class ControlLoop : IDisposable
{
    /// <summary>In bytes: a trajectory of 11,000 points.</summary>
    public const int MaxMessageSize = 2 << 20;

    /// <summary>A pass that lasts longer than this has been stalled, and reads the clock again: ns.</summary>
    private const long LongestPass = 5 * Nanoseconds.PerMillisecond;

    private readonly Bus _bus;
    private readonly bool _usesSimTime;
    private readonly Inlet[] _inlets;
    private readonly Inlet? _clock;
    private readonly Action _catchUp;
    private readonly List<(Publisher Publisher, Endpoint Endpoint)> _unobserved = [];
    private readonly WaitSet _waitSet;
    private readonly ReceiveBuffer _buffer = new(MaxMessageSize);
    private readonly AutoResetEvent _errandDone = new(initialState: false);
    private volatile Action? _errand;
    private volatile bool _stopped;
    private long _allocatedBytes;
    private long _steadyBefore;
    private bool _wasStalled;

    public ControlLoop(Bus bus, Middleware middleware, IReadOnlyDictionary<Node, GraphNode> graph)
    {
        _bus = bus;
        _usesSimTime = bus.Nodes[0].Process.UseSimTime.Value;
        _inlets = [.. bus.Nodes.SelectMany(node => node.Subscriptions)
            .GroupBy(subscription => (subscription.Topic, subscription.Qos))
            .Select(alike => Connect([.. alike], graph))];
        _clock = _usesSimTime ? _inlets[0] : null;
        _catchUp = CatchUp;
        _waitSet = middleware.CreateWaitSet(_inlets.Select(inlet => inlet.Endpoint));
        foreach (Publisher publisher in bus.Nodes.SelectMany(node => node.Publishers))
        {
            Connect(publisher, graph[publisher.Node]);
        }
    }

    /// <summary>All that this thread has allocated since it started.</summary>
    public long AllocatedBytes => Volatile.Read(ref _allocatedBytes);

    /// <summary>Gives the bus its clock. Call it before the nodes subscribe, so that /clock is taken first.</summary>
    public static void StartClock(Bus bus)
    {
        if (!bus.Nodes[0].Process.UseSimTime.Value)
        {
            bus.JumpTo(SystemClock.Steady);
            return;
        }

        long? last = null;
        void OnClock(Clock clock)
        {
            long time = clock.Value.ToNanoseconds();
            if (time != last)
            {
                (last, bus.ClockIsDistrusted) = (time, false);
                bus.Follow(time);
            }
        }

        foreach (Node node in bus.Nodes)
        {
            node.Subscribe<Clock>("/clock", Qos.Stream with { Depth = 1 }, OnClock);
        }
    }

    public void Run()
    {
        _bus.Dispatcher.Deliver();
        bool timersWait = false;
        while (!_stopped)
        {
            ReadOnlySpan<int> ready = _waitSet.Wait(timersWait ? 0 : TimeToNextTimer());
            ReadClock();
            _wasStalled = false;
            foreach (int index in ready)
            {
                _inlets[index].Drain(_buffer.Span, _bus.Dispatcher, _inlets[index] == _clock ? null : _catchUp);
            }

            // After a stall, a watchdog must first see what has been waiting on every topic. It waits one pass at most.
            timersWait = _wasStalled && !timersWait;
            if (!timersWait)
            {
                _bus.FireLateTimers();
            }

            RunErrand();
            Volatile.Write(ref _allocatedBytes, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    /// <summary>Has the control thread run an action between two passes, and waits. For one other thread.</summary>
    public void Invoke(Action action)
    {
        _errand = action;
        _waitSet.Wake();
        _errandDone.WaitOne();
    }

    /// <summary>For the thread that may <see cref="Invoke"/>. DDS itself drops such a publisher in silence.</summary>
    public void WarnOfUnheardPublishers()
    {
        foreach (Inlet inlet in _inlets)
        {
            if (inlet.HasNewMismatch)
            {
                Invoke(inlet.WarnOfMismatch);
            }
        }
    }

    /// <summary>For that thread too. A topic that has once been observed goes out for good.</summary>
    public void OpenObservedTopics()
    {
        foreach ((Publisher publisher, Endpoint endpoint) in _unobserved)
        {
            if (publisher.StaysInside && endpoint.MayBeObserved)
            {
                publisher.StaysInside = false;
            }
        }
    }

    public void Stop()
    {
        _stopped = true;
        _waitSet.Wake();
    }

    public void Dispose()
    {
        _errandDone.Dispose();
        _buffer.Dispose();
    }

    /// <summary>Only the first endpoint is read. The others show in the graph which nodes listen.</summary>
    private static Inlet Connect(Subscription[] alike, IReadOnlyDictionary<Node, GraphNode> graph)
    {
        Endpoint[] endpoints = [.. alike.Select(
            each => graph[each.Node].CreateSubscription(each.Topic.Name, each.Topic.Type.Name, each.Qos))];
        return new Inlet(endpoints[0], alike);
    }

    private void Connect(Publisher publisher, GraphNode node)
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

        // A stream between two nodes of this process goes out only for observers, and most of the time there is none.
        if (publisher.Qos is { Reliable: false, Latched: false } && _bus.Nodes.Any(
            each => each.Subscriptions.Any(subscription => subscription.Topic == topic)))
        {
            publisher.StaysInside = true;
            _unobserved.Add((publisher, endpoint));
        }
    }

    private void ReadClock()
    {
        long steady = SystemClock.Steady;
        if (!_usesSimTime || _bus.ClockIsDistrusted)
        {
            _bus.Follow(_usesSimTime ? _bus.Now + steady - _steadyBefore : steady);
        }

        _steadyBefore = steady;
    }

    /// <summary>
    /// A sample that came during a stall must not seem to have come before it. The nodes judge a sample's age by the
    /// quickest that they have seen, so every later one would seem late by the length of the stall.
    /// </summary>
    private void CatchUp()
    {
        if (SystemClock.Steady - _steadyBefore > LongestPass)
        {
            _wasStalled = true;
            ReadClock();
            _clock?.Drain(stackalloc byte[64], _bus.Dispatcher, onTaken: null);
        }
    }

    /// <summary>Simulated time moves only when /clock says so, and that ends the wait by itself.</summary>
    private long TimeToNextTimer()
    {
        long deadline = _bus.Timers.NextDeadline;
        return deadline == long.MaxValue || (_usesSimTime && !_bus.ClockIsDistrusted) ? WaitSet.Forever
            : Math.Max(0, deadline - (_usesSimTime ? _bus.Now : SystemClock.Steady));
    }

    private void RunErrand()
    {
        if (_errand is { } action)
        {
            _errand = null;
            _bus.Dispatcher.Run(action);
            _errandDone.Set();
        }
    }
}
