using System.Runtime.InteropServices;

namespace Omav.Host.Tests.Support;

/// <summary>The Cyclone DDS domain, on loopback, that this process and its children share.</summary>
internal static class TestDomain
{
    private static readonly Lazy<string> Program = new(Prepare);

    /// <summary>Not the default domain, and with ports below those that Linux hands out at random.</summary>
    public static int Id { get; } = 80 + (Environment.ProcessId % 20);

    /// <summary>The built <c>omav_node</c>. Skips the test without Cyclone DDS.</summary>
    public static string NodeProgram
    {
        get
        {
            Assert.SkipUnless(
                File.Exists(Path.Combine(AppContext.BaseDirectory, "libomav_cyclone.so")),
                "the Cyclone DDS transport was not built; it needs cyclonedds-dev, cmake and gcc");
            return Program.Value;
        }
    }

    /// <summary>Sets a variable for C, which .NET's own copy of the environment does not reach, and children.</summary>
    public static void SetVariable(string name, string value)
    {
        Environment.SetEnvironmentVariable(name, value);
        Assert.Equal(0, setenv(Encode(name), Encode(value), overwrite: 1));
    }

    private static string Prepare()
    {
        SetVariable("OMAV_TRANSPORT", "cyclone");
        SetVariable("ROS_DOMAIN_ID", $"{Id}");
        foreach (string name in new[] { "CYCLONEDDS_URI", "ROS_LOCALHOST_ONLY", "ROS_AUTOMATIC_DISCOVERY_RANGE" })
        {
            SetVariable(name, "");
        }

        SetVariable("ROS_DISTRO", "");
        Child.Check(Repository.PathOf("omav"), "node", "--help");
        return Repository.PathOf("artifacts/node/omav_node");
    }

    private static byte[] Encode(string text) => System.Text.Encoding.UTF8.GetBytes($"{text}\0");

    [DllImport("libc")]
    private static extern int setenv(byte[] name, byte[] value, int overwrite);
}
