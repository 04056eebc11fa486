using Omav.Ros.Serialization;
using Omav.Ros.Transport;

namespace Omav.Ros.Execution;

/// <summary>A publisher for the background thread. It goes straight to the middleware, past the bus.</summary>
internal sealed class Outlet<T>(Node node, GraphNode graphNode, string topic, Qos qos)
    where T : IMessage<T>
{
    private readonly Endpoint _endpoint = graphNode.CreatePublisher(node.Resolve(topic), T.RosType.Name, qos);
    private readonly Counter _failures = node.Diagnostics.Counter("publish_failed");
    private readonly CdrWriter _writer = new();

    public void Publish(T message)
    {
        if (!_endpoint.TryPublish(_writer.Serialize(message)))
        {
            _failures.Increment();
        }
    }
}
