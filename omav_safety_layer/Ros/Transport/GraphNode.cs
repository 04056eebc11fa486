namespace Omav.Ros.Transport;

/// <summary>A node as other processes see it: a name, and the endpoints that belong to it.</summary>
internal sealed class GraphNode(nint handle)
{
    private static readonly Qos ServiceQos = new(Reliable: true, Latched: false, Depth: 100);

    public Endpoint CreatePublisher(string topic, string type, Qos qos) => Create(Role.Publisher, topic, type, qos);

    /// <summary>It hears only other processes: the bus has already delivered what this one publishes.</summary>
    public Endpoint CreateSubscription(string topic, string type, Qos qos) =>
        Create(Role.Subscription, topic, type, qos);

    public Endpoint CreateServer(string name, string type) => Create(Role.Server, name, type, ServiceQos);

    public Endpoint CreateClient(string name, string type) => Create(Role.Client, name, type, ServiceQos);

    private Endpoint Create(Role role, string name, string type, Qos qos)
    {
        var native = new NativeQos(
            qos.Depth, qos.Reliable ? 1 : 0, qos.Latched ? 1 : 0, IgnoreLocal: role == Role.Subscription ? 1 : 0);
        nint endpoint = Native.omav_create_endpoint(handle, role, name, type, native);
        return new Endpoint(Native.Check(endpoint, $"connect to {name}"));
    }
}
