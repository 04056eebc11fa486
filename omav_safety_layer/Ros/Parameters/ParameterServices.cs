using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.RclInterfaces;
using Omav.Ros.Serialization;
using ParameterMessage = Omav.Messages.RclInterfaces.Parameter;

namespace Omav.Ros.Parameters;

/// <summary>The six services behind <c>ros2 param</c> and rqt. Only a set needs the node's own thread.</summary>
internal sealed class ParameterServices
{
    private readonly Node _node;
    private readonly Action<Action> _runOnNodeThread;
    private readonly Action<ParameterEvent> _announce;

    /// <summary>Announces the node's parameters as new.</summary>
    public ParameterServices(Node node, Action<Action> runOnNodeThread, Action<ParameterEvent> announce)
    {
        _node = node;
        _runOnNodeThread = runOnNodeThread;
        _announce = announce;
        Services =
        [
            Offer<DescribeParametersRequest, DescribeParametersResponse>("describe_parameters", Describe),
            Offer<GetParametersRequest, GetParametersResponse>("get_parameters", Get),
            Offer<GetParameterTypesRequest, GetParameterTypesResponse>("get_parameter_types", GetTypes),
            Offer<ListParametersRequest, ListParametersResponse>("list_parameters", List),
            Offer<SetParametersRequest, SetParametersResponse>("set_parameters", SetEach),
            Offer<SetParametersAtomicallyRequest, SetParametersAtomicallyResponse>(
                "set_parameters_atomically", (request, response) => Set(request.Parameters.Span, response.Result)),
        ];
        Announce(node.Parameters.Declared, change => change.NewParameters);
    }

    public IReadOnlyList<Service> Services { get; }

    /// <summary>Whether a name is the prefix itself, or at most <paramref name="depth"/> levels below it.</summary>
    private static bool IsUnder(string name, string prefix, ulong depth)
    {
        string start = prefix.Length == 0 ? "" : $"{prefix}.";
        bool IsShallow() => depth == ListParametersRequest.DepthRecursive
            || (ulong)name.AsSpan(start.Length).Count('.') < depth;
        return name == prefix || (name.StartsWith(start, StringComparison.Ordinal) && IsShallow());
    }

    private Service<TRequest, TResponse> Offer<TRequest, TResponse>(string name, Action<TRequest, TResponse> handler)
        where TRequest : class, IMessage<TRequest>, new()
        where TResponse : class, IMessage<TResponse>, new() => new(_node.ResolveService($"~/{name}"), handler);

    private ParameterValue ValueOf(Text name) =>
        _node.Parameters.Find(name.ToString())?.Current ?? ParameterValue.NotSet;

    private void Describe(DescribeParametersRequest request, DescribeParametersResponse response)
    {
        foreach (string name in ParameterMessages.ToStrings(request.Names))
        {
            ParameterDeclaration? declaration = _node.Parameters.Find(name)?.Declaration;
            ParameterMessages.Fill(
                response.Descriptors.Add(), declaration ?? new(name, ParameterValue.NotSet, "", ReadOnly: false));
        }
    }

    private void Get(GetParametersRequest request, GetParametersResponse response)
    {
        foreach (Text name in request.Names)
        {
            ParameterMessages.Fill(response.Values.Add(), ValueOf(name));
        }
    }

    private void GetTypes(GetParameterTypesRequest request, GetParameterTypesResponse response)
    {
        foreach (Text name in request.Names)
        {
            response.Types.Add() = (byte)ValueOf(name).Kind;
        }
    }

    private void List(ListParametersRequest request, ListParametersResponse response)
    {
        string[] prefixes = request.Prefixes.Count > 0 ? ParameterMessages.ToStrings(request.Prefixes) : [""];
        var groups = new HashSet<string>();
        foreach (string name in _node.Parameters.Declared.Select(parameter => parameter.Name)
            .Where(name => prefixes.Any(prefix => IsUnder(name, prefix, request.Depth)))
            .Order(StringComparer.Ordinal))
        {
            response.Result.Names.Add().Set(name);
            int dot = name.LastIndexOf('.');
            if (dot > 0 && groups.Add(name[..dot]))
            {
                response.Result.Prefixes.Add().Set(name.AsSpan(0, dot));
            }
        }
    }

    private void SetEach(SetParametersRequest request, SetParametersResponse response)
    {
        foreach (ParameterMessage parameter in request.Parameters)
        {
            Set([parameter], response.Results.Add());
        }
    }

    private void Set(ReadOnlySpan<ParameterMessage> parameters, SetParametersResult result)
    {
        (string Name, ParameterValue Value)[] changes =
            [.. parameters.ToArray().Select(each => (each.Name.ToString(), ParameterMessages.ToValue(each.Value)))];
        string? refusal = _node.Parameters.Set(changes, _runOnNodeThread);
        result.Successful = refusal is null;
        result.Reason.Set(refusal);
        if (result.Successful)
        {
            IEnumerable<Parameter> changed = changes.Select(change => _node.Parameters.Find(change.Name)!).Distinct();
            Announce(changed, change => change.ChangedParameters);
        }
    }

    private void Announce(IEnumerable<Parameter> parameters, Func<ParameterEvent, Sequence<ParameterMessage>> list)
    {
        var change = new ParameterEvent { Stamp = Time.FromNanoseconds(_node.Now) };
        change.Node.Set(_node.FullName);
        foreach (Parameter parameter in parameters)
        {
            ParameterMessage message = list(change).Add();
            message.Name.Set(parameter.Name);
            ParameterMessages.Fill(message.Value, parameter.Current);
        }

        _announce(change);
    }
}
