using System.Runtime.InteropServices;

namespace Omav.Ros.Transport;

/// <summary>This process's membership of a ROS domain. Disposing of it ends all that was made in it.</summary>
internal sealed class Middleware(string? enclave = null) : IDisposable
{
    private readonly nint _handle = Native.Check(Native.omav_open(enclave), "join the ROS domain");

    /// <summary>Such as <c>rmw_fastrtps_cpp</c>.</summary>
    public string Name { get; } = Marshal.PtrToStringUTF8(Native.omav_middleware()) ?? "";

    public GraphNode CreateNode(string name, string space) =>
        new(Native.Check(Native.omav_create_node(_handle, name, space), $"create the node {name}"));

    public WaitSet CreateWaitSet(IEnumerable<Endpoint> endpoints)
    {
        nint[] members = [.. endpoints.Select(endpoint => endpoint.Handle)];
        nint waitSet = Native.omav_create_wait_set(_handle, members, members.Length);
        return new WaitSet(Native.Check(waitSet, "create a wait set"), members.Length);
    }

    public void Dispose() => Native.omav_close(_handle);
}
