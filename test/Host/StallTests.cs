using System.Collections.Concurrent;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.RosgraphMsgs;
using Omav.Messages.StdMsgs;
using Omav.Ros;
using Omav.Ros.Execution;
using Omav.Ros.Serialization;
using Omav.Ros.Transport;

namespace Omav.Host.Tests;

/// <summary>A control thread that is held up in the middle of a pass, while messages go on arriving.</summary>
public sealed class StallTests : IDisposable
{
    private readonly Rig _rig = new();
    private readonly ManualResetEventSlim _resume = new();
    private readonly ConcurrentQueue<(string What, long Now)> _seen = [];
    private readonly CancellationTokenSource _stop = new();

    public void Dispose()
    {
        _rig.Dispose();
        _resume.Dispose();
        _stop.Dispose();
    }

    [Theory]
    [InlineData("false")]
    [InlineData("true")]
    public async Task What_came_during_a_stall_arrives_after_it_and_before_any_watchdog(string simTime)
    {
        var arguments = new RosArguments(_rig.Command("probe", "-p", $"use_sim_time:={simTime}"));
        Task process = Task.Factory.StartNew(
            () => NodeProcess.Run(["probe"], (_, node) => Attach(node), arguments, TextWriter.Null, _stop.Token),
            _stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Endpoint first = _rig.Advertise<Header>("first", Qos.Stream);
        Endpoint second = _rig.Advertise<Header>("second", Qos.Stream);
        Endpoint clock = _rig.Advertise<Clock>("clock", Qos.Stream, matches: simTime == "true");
        Send(first, new Header());
        _rig.Until("the stall", () => _seen.Any(each => each.What == "first"));
        await Task.Delay(50, _stop.Token);

        long sent = SystemClock.Steady;
        Send(clock, new Clock(Time.FromNanoseconds(sent)));
        Send(first, new Header());
        Send(second, new Header());
        _resume.Set();
        IEnumerable<string> since = _seen.Where(each => each.Now >= sent).Select(each => each.What);
        _rig.Until("the timer", () => since.Contains("timer"));
        await _stop.CancelAsync();
        await process;

        Assert.Equal(["first", "second", "timer"], since.Take(3));
    }

    private static void Send<T>(Endpoint publisher, T message)
        where T : IMessage<T> => Assert.True(publisher.TryPublish(new CdrWriter().Serialize(message)));

    private void Attach(Node node)
    {
        node.Subscribe<Header>("first", Qos.Stream, _ =>
        {
            _seen.Enqueue(("first", node.Now));
            _resume.Wait(_stop.Token);
        });
        node.Subscribe<Header>("second", Qos.Stream, _ => _seen.Enqueue(("second", node.Now)));
        node.Every(10 * Nanoseconds.PerMillisecond, () => _seen.Enqueue(("timer", node.Now)));
    }
}
