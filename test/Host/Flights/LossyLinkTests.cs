using Omav.Nodes;

namespace Omav.Host.Tests.Flights;

public class LossyLinkTests(ITestOutputHelper output)
{
    [Fact]
    public void Flies_the_gust_with_the_simulator_on_another_host_and_a_tenth_of_the_packets_lost()
    {
        using var hosts = new TwoHosts();
        hosts.Connect(lossPercent: 10);
        using Rig rig = hosts.CreateRig();
        var flight = new WireFlight(rig);

        // Lockstep would wait for every lost packet, so this flight runs free. Priority shields it from other load,
        // and on one CPU a pause of a virtual machine stops the vehicle together with its controller.
        string[] priority = ["-p", "realtime.priority:=10"];
        string[] oneCpu = ["taskset", "-c", $"{Thread.GetCurrentProcessorId()}"];
        rig.Adopt(new Child([.. oneCpu, .. TwoHosts.On(hosts.Ground, flight.SimulatorCommand("gust", priority))]));
        foreach (string name in SafetyLayer.NodeNames)
        {
            string[] command = flight.NodeCommand(name, "robust", priority);
            rig.Adopt(new Child([.. oneCpu, .. TwoHosts.On(hosts.Vehicle, command)]));
        }

        flight.FlyUntil(27);
        output.WriteLine($"peak power {flight.PeakPowerSince(16):F3} W, last error {flight.ErrorSince(26):F4} m");
        Assert.InRange(flight.ErrorSince(15), 0.5, 3);
        Assert.InRange(flight.PeakPowerSince(16), 0.1, 1);
        Assert.InRange(flight.ErrorSince(26), 0, 0.05);

        // Each direction carries at least 200 packets a second.
        Assert.All([hosts.Vehicle, hosts.Ground], host => Assert.True(TwoHosts.PacketsLostAt(host) > 400));
    }
}
