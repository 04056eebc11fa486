using Omav.Ros.Serialization;

namespace Omav.Ros;

internal abstract class Service(string name, MessageType request)
{
    /// <summary>The full name, after remapping.</summary>
    public string Name => name;

    /// <summary>Such as <c>std_srvs/srv/SetBool</c>.</summary>
    public string TypeName => request.Name[..^"_Request".Length];

    /// <summary>Takes in a serialized request, unless it is malformed.</summary>
    public abstract bool TryRead(ReadOnlySpan<byte> bytes);

    /// <summary>Runs the handler on that request.</summary>
    public abstract void Handle();

    public abstract ReadOnlySpan<byte> WriteResponse(CdrWriter writer);
}

internal sealed class Service<TRequest, TResponse>(string name, Action<TRequest, TResponse> handler)
    : Service(name, TRequest.RosType)
    where TRequest : class, IMessage<TRequest>, new()
    where TResponse : class, IMessage<TResponse>, new()
{
    /// <summary>rmw_serialize may overestimate by a few bytes for each empty array, and a request has many.</summary>
    private const int MaxSurplus = 4096;

    private readonly TResponse _blank = new();
    private readonly TResponse _response = new();
    private TRequest _request = new();

    public Action<TRequest, TResponse> Handler => handler;

    public override bool TryRead(ReadOnlySpan<byte> bytes) => CdrReader.TryRead(bytes, ref _request, MaxSurplus);

    public override void Handle()
    {
        _response.CopyFrom(_blank);
        handler(_request, _response);
    }

    public override ReadOnlySpan<byte> WriteResponse(CdrWriter writer) => writer.Serialize(_response);
}
