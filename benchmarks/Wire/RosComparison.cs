using System.Diagnostics;

namespace Omav.WireBenchmarks;

/// <summary>Times the sourced package beside rclcpp. A process can load one middleware, so each gets its own.</summary>
internal static class RosComparison
{
    public const string InnerMode = "ros-on-this-middleware";

    private const string Package = "omav_safety_layer";

    /// <summary>
    /// Arguments of <c>unshare</c>. ROS 2's own settings for loopback would force Fast DDS onto shared memory, which
    /// the nodes do not fly on, so a network namespace keeps the traffic here instead.
    /// </summary>
    private static readonly string[] Isolated =
        ["--net", "--map-root-user", "sh", "-c", "ip link set lo up multicast on && exec \"$@\"", "sh"];

    private static readonly string Build = Path.Combine(Processes.Root, "artifacts/pass_through");

    /// <summary>Null unless the package is sourced.</summary>
    public static string? Programs { get; } = (Environment.GetEnvironmentVariable("AMENT_PREFIX_PATH") ?? "").Split(':')
        .Select(prefix => Path.Combine(prefix, "lib", Package))
        .FirstOrDefault(folder => File.Exists(Path.Combine(folder, "omav_node")));

    public static void Run()
    {
        string source = Path.Combine(Processes.Root, "benchmarks/PassThrough");
        string[][] steps = [["-S", source, "-B", Build, "-DCMAKE_BUILD_TYPE=Release"], ["--build", Build]];
        Array.ForEach(steps, step => Processes.Run(new("cmake", step) { RedirectStandardOutput = true }));
        foreach (string middleware in (string[])["rmw_fastrtps_cpp", "rmw_cyclonedds_cpp"])
        {
            string[] inner = ["dotnet", typeof(RosComparison).Assembly.Location, InnerMode];
            Processes.Run(new ProcessStartInfo("unshare", [.. Isolated, .. inner])
            {
                Environment =
                {
                    ["OMAV_TRANSPORT"] = "rcl",
                    ["RMW_IMPLEMENTATION"] = middleware,
                    ["ROS_DOMAIN_ID"] = Processes.Domain,
                    ["FASTDDS_BUILTIN_TRANSPORTS"] = "UDPv4",
                    ["ROS_LOCALHOST_ONLY"] = "0",
                    ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "SUBNET",
                    ["ROS_STATIC_PEERS"] = "",
                    ["CYCLONEDDS_URI"] = "",
                    ["LD_LIBRARY_PATH"] = $"{Programs}:{Environment.GetEnvironmentVariable("LD_LIBRARY_PATH")}",
                },
            });
        }
    }

    public static void RunInner() =>
        Latency.UnderRos(Path.Combine(Programs!, "omav_node"), Path.Combine(Build, "pass_through"));
}
