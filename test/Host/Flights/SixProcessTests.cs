using Omav.Messages.GeometryMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Nodes;

namespace Omav.Host.Tests.Flights;

public sealed class SixProcessTests(ITestOutputHelper output) : IDisposable
{
    private readonly Rig _rig = new();

    public static TheoryData<string> UpstreamNodes => [.. SafetyLayer.NodeNames.SkipLast(1)];

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void The_papers_power_figure_holds_in_the_gust_and_no_node_allocates()
    {
        var flight = new WireFlight(_rig);
        flight.StartSix("gust", "paper");
        flight.FlyUntil(10);
        long?[] allocated = AllocatedBytes();
        flight.FlyUntil(28);

        output.WriteLine($"peak power {flight.PeakPowerSince(16):F3} W, last error {flight.ErrorSince(27):F4} m");
        Assert.InRange(flight.ErrorSince(15), 0.5, 3);
        Assert.InRange(flight.PeakPowerSince(16), 0.1, 0.75);
        Assert.InRange(flight.ErrorSince(27), 0, 0.05);
        Assert.DoesNotContain(null, allocated);
        Assert.Equal(allocated, AllocatedBytes());
        Assert.All(
            SafetyLayer.NodeNames, name => Assert.Equal(0, _rig.Diagnostic(name, "process_garbage_collections")));
    }

    [Theory]
    [MemberData(nameof(UpstreamNodes))]
    public void The_vehicle_holds_while_a_node_is_dead_in_free_flight_and_then_resumes(string victim)
    {
        WireFlight flight = FlyThroughKill("gust", victim, time: 4);
        flight.FlyUntil(14);
        Assert.Equal(SafetyStatus.StateTracking, flight.State);
        Assert.InRange(flight.ErrorSince(13), 0, 0.05);
    }

    [Theory]
    [MemberData(nameof(UpstreamNodes))]
    public void The_vehicle_holds_while_a_node_is_dead_in_a_push_and_then_resumes(string victim)
    {
        WireFlight flight = FlyThroughKill("cart_pull", victim, time: 6);
        Point atRestart = flight.Position;
        _rig.Until("the push of 5 N", () => Math.Abs(flight.ContactForce - 5) < 0.5 || flight.Now > 20);
        Assert.Equal(SafetyStatus.StatePushing, flight.State);
        Assert.InRange(flight.Now, 10, 20);
        Assert.InRange(flight.PositionsSince(6).Max(position => WireFlight.Distance(position, atRestart)), 0, 0.3);
    }

    [Fact]
    public void Two_vehicles_in_two_namespaces_do_not_interfere()
    {
        using var otherRig = new Rig();
        WireFlight calm = new(_rig), blown = new(otherRig);
        string layer = string.Join(' ', SafetyLayer.NodeNames);
        _rig.Adopt(new Child(calm.SimulatorCommand("hover", WireFlight.Lockstep)));
        _rig.Adopt(new Child(calm.NodeCommand(layer, "robust")));
        string[] earlyGust = [.. WireFlight.Lockstep, "-p", "overrides:=gust.at=1"];
        otherRig.Adopt(new Child(blown.SimulatorCommand("gust", earlyGust)));
        otherRig.Adopt(new Child(blown.NodeCommand(layer, "robust")));
        HashSet<double> calmGains = [];
        _rig.Listen<PoseError>("pose_error", Ros.Qos.Stream, error => calmGains.Add(error.Stiffness[0]));
        Assert.True(otherRig.SetParameter("pose_tracking", "stiffness.x", 23.5).Successful);

        blown.FlyUntil(4);
        calm.FlyUntil(4);
        Assert.InRange(blown.ErrorSince(0), 0.5, 3);
        Assert.InRange(calm.ErrorSince(0), 0, 0.03);
        Assert.Single(calmGains);
    }

    /// <summary>Kills a node, checks for two seconds that the vehicle stays put, and starts the node again.</summary>
    private WireFlight FlyThroughKill(string scenario, string victim, double time)
    {
        var flight = new WireFlight(_rig);
        Dictionary<string, Child> nodes = flight.StartSix(scenario, "robust");
        flight.FlyUntil(time);
        (double killedAt, Point place) = (flight.Now, flight.Position);
        nodes[victim].Kill();
        flight.FlyUntil(killedAt + 2);

        double drift = flight.PositionsSince(killedAt).Max(position => WireFlight.Distance(position, place));
        output.WriteLine($"drift {drift:F3} m");
        Assert.Equal(SafetyStatus.StateHolding, flight.State);
        Assert.InRange(drift, 0, 0.3);
        _rig.Adopt(new Child(flight.NodeCommand(victim, "robust")));
        return flight;
    }

    private long?[] AllocatedBytes() =>
        [.. SafetyLayer.NodeNames.Select(name => _rig.Diagnostic(name, "process_allocated_bytes"))];
}
