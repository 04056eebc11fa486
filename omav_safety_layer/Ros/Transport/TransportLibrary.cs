using System.Runtime.InteropServices;

namespace Omav.Ros.Transport;

/// <summary>Chooses and loads the C library: rcl when ROS 2 is sourced, and otherwise Cyclone DDS.</summary>
internal static class TransportLibrary
{
    private const string Variable = "OMAV_TRANSPORT";

    public static nint Load()
    {
        string transport = Choose(Environment.GetEnvironmentVariable);
        string name = $"libomav_{transport}.so";
        string beside = Path.Combine(AppContext.BaseDirectory, name);
        try
        {
            return NativeLibrary.Load(File.Exists(beside) ? beside : name);
        }
        catch (DllNotFoundException error)
        {
            // The runtime's advice comes first, and the loader's own words last.
            string cause = error.Message.TrimEnd().Split('\n')[^1];
            string remedy = transport == "rcl"
                ? $"Build with ROS 2 sourced, or set {Variable}=cyclone"
                : "Source ROS 2, or install Debian's cyclonedds-dev, cmake and gcc, and build again";
            throw new InputException($"cannot load the {transport} transport ({cause}). {remedy}", error);
        }
    }

    public static string Choose(Func<string, string?> environment) => environment(Variable) switch
    {
        null or "" => string.IsNullOrEmpty(environment("AMENT_PREFIX_PATH")) ? "cyclone" : "rcl",
        "rcl" => "rcl",
        "cyclone" => "cyclone",
        string other => throw new InputException($"{Variable} must be rcl or cyclone, not '{other}'"),
    };
}
