using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.Win32.SafeHandles;

namespace Omav.Host.Tests.Flights;

/// <summary>Two network namespaces, joined only to each other by a link that loses packets both ways.</summary>
internal sealed class TwoHosts : IDisposable
{
    private const string Configuration =
        "<General><Interfaces><NetworkInterface name='link0'/></Interfaces>"
        + "<AllowMulticast>spdp</AllowMulticast></General>";

    public TwoHosts()
    {
        Assert.SkipUnless(Child.IsInstalled("ip") && Child.IsInstalled("nft"), "needs iproute2 and nftables");
        (int status, string refusal) = Child.Run("ip", "netns", "add", Vehicle);
        Assert.SkipUnless(status == 0, $"network namespaces are not permitted here: {refusal}");
        Child.Check("ip", "netns", "add", Ground);
    }

    public string Vehicle { get; } = $"omav-vehicle-{Environment.ProcessId}";

    public string Ground { get; } = $"omav-ground-{Environment.ProcessId}";

    /// <summary>The command that runs another on a host, with DDS on the link.</summary>
    public static string[] On(string host, params string[] command) =>
    [
        "ip", "netns", "exec", host,
        "env", $"CYCLONEDDS_URI={Configuration}", $"ROS_DOMAIN_ID={TestDomain.Id - 40}", .. command,
    ];

    public static long PacketsLostAt(string host) => long.Parse(
        Regex.Match(Child.Check(On(host, "nft", "list", "ruleset")), @"packets (\d+)").Groups[1].Value, provider: null);

    public void Connect(int lossPercent)
    {
        Child.Check("ip", "-n", Vehicle, "link", "add", "link0", "type", "veth", "peer", "link0", "netns", Ground);
        foreach ((string host, string address) in new[] { (Vehicle, "10.77.0.1/24"), (Ground, "10.77.0.2/24") })
        {
            Child.Check("ip", "-n", host, "address", "add", address, "dev", "link0");
            Child.Check("ip", "-n", host, "link", "set", "link0", "up");
            Child.Check("ip", "-n", host, "link", "set", "lo", "up");
            Child.Check(On(host, "nft", "add table ip lossy; "
                + "add chain ip lossy input { type filter hook input priority 0; }; "
                + $"add rule ip lossy input iifname link0 numgen random mod 100 < {lossPercent} counter drop"));
        }
    }

    /// <summary>A rig on the ground host. A socket stays in the namespace of the thread that made it.</summary>
    public Rig CreateRig()
    {
        _ = TestDomain.NodeProgram;
        TestDomain.SetVariable("CYCLONEDDS_URI", Configuration);
        TestDomain.SetVariable("ROS_DOMAIN_ID", $"{TestDomain.Id - 40}");
        try
        {
            // A long-running task has a thread of its own, which ends with it.
            return Task.Factory.StartNew(CreateRigOnThisThread, TaskCreationOptions.LongRunning).Result;
        }
        finally
        {
            TestDomain.SetVariable("CYCLONEDDS_URI", "");
            TestDomain.SetVariable("ROS_DOMAIN_ID", $"{TestDomain.Id}");
        }
    }

    public void Dispose()
    {
        Child.Check("ip", "netns", "delete", Vehicle);
        Child.Check("ip", "netns", "delete", Ground);
    }

    [DllImport("libc")]
    private static extern int setns(SafeFileHandle file, int type);

    private Rig CreateRigOnThisThread()
    {
        using SafeFileHandle host = File.OpenHandle($"/run/netns/{Ground}");
        Assert.Equal(0, setns(host, type: 0));
        return new Rig();
    }
}
