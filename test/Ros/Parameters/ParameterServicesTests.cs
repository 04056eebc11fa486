using Omav.Messages.RclInterfaces;
using Omav.Ros.Parameters;
using Omav.Ros.Serialization;
using ParameterMessage = Omav.Messages.RclInterfaces.Parameter;

namespace Omav.Ros.Tests.Parameters;

public class ParameterServicesTests
{
    private readonly ParameterServices _services;
    private readonly Parameter<double> _gain;
    private readonly List<ParameterEvent> _events = [];

    public ParameterServicesTests()
    {
        Node node = new Bus().CreateNode("node");
        _gain = node.Parameters.Double("gain.x", 1, "N/m", 0, 10, "Stiffness.");
        node.Parameters.Integer("gain.limit.count", 3, "", 1, 5, "A count.", readOnly: true);
        _services = new ParameterServices(node, action => action(), _events.Add);
    }

    [Theory]
    [InlineData("", 1, "use_sim_time", "")]
    [InlineData("gain", 0, "gain.limit.count gain.x", "gain.limit gain")]
    [InlineData("gain", 1, "gain.x", "gain")]
    [InlineData("gain.x", 1, "gain.x", "gain")]
    [InlineData("gai", 0, "", "")]
    public void Lists_by_prefix_and_depth(string prefix, ulong depth, string names, string prefixes)
    {
        var request = new ListParametersRequest { Depth = depth };
        request.Prefixes.Add().Set(prefix);
        ListParametersResult result = Call(request, "list_parameters", new ListParametersResponse()).Result;
        Assert.Equal(names, string.Join(' ', ParameterMessages.ToStrings(result.Names)));
        Assert.Equal(prefixes, string.Join(' ', ParameterMessages.ToStrings(result.Prefixes)));
    }

    [Fact]
    public void Describes_range_unit_and_access()
    {
        var request = new DescribeParametersRequest();
        request.Names.Add().Set("gain.x");
        request.Names.Add().Set("gain.limit.count");
        var described = Call(request, "describe_parameters", new DescribeParametersResponse()).Descriptors;
        Assert.Equal("Stiffness. [N/m]", described[0].Description.ToString());
        Assert.Equal([new FloatingPointRange(0, 10, 0)], described[0].FloatingPointRange.Span.ToArray());
        Assert.Equal([new IntegerRange(1, 5, 1)], described[1].IntegerRange.Span.ToArray());
        Assert.Equal((false, true), (described[0].ReadOnly, described[1].ReadOnly));
    }

    [Fact]
    public void An_unknown_name_is_not_set()
    {
        var request = new GetParametersRequest();
        request.Names.Add().Set("nothing");
        request.Names.Add().Set("gain.x");
        var values = Call(request, "get_parameters", new GetParametersResponse()).Values;
        Assert.Equal((ParameterType.ParameterNotSet, 1.0), (values[0].Type, values[1].DoubleValue));

        // The two requests have the same fields.
        var types = Call(request, "get_parameter_types", new GetParameterTypesResponse()).Types;
        Assert.Equal([ParameterType.ParameterNotSet, ParameterType.ParameterDouble], types.Span.ToArray());
    }

    [Fact]
    public void Sets_each_by_itself_and_announces_those_accepted()
    {
        var results = Call(GoodThenBad(), "set_parameters", new SetParametersResponse()).Results;
        Assert.Equal((true, false), (results[0].Successful, results[1].Successful));
        Assert.Equal("gain.x must be a number from 0 to 10 N/m, not 99", results[1].Reason.ToString());
        Assert.Equal(2, _gain.Value);
        Assert.Equal([0, 1], _events.Select(change => change.ChangedParameters.Count));
        Assert.Equal(2, _events[1].ChangedParameters[0].Value.DoubleValue);
    }

    [Fact]
    public void Sets_all_or_none()
    {
        var response = Call(GoodThenBad(), "set_parameters_atomically", new SetParametersAtomicallyResponse());
        Assert.False(response.Result.Successful);
        Assert.Equal(1, _gain.Value);
    }

    private static SetParametersRequest GoodThenBad()
    {
        var request = new SetParametersRequest();
        foreach (long value in new[] { 2, 99 })
        {
            ParameterMessage parameter = request.Parameters.Add();
            parameter.Name.Set("gain.x");
            parameter.Value.Type = ParameterType.ParameterInteger;
            parameter.Value.IntegerValue = value;
        }

        return request;
    }

    private TResponse Call<TRequest, TResponse>(TRequest request, string name, TResponse response)
        where TRequest : IMessage<TRequest>
        where TResponse : IMessage<TResponse>
    {
        Service service = _services.Services.Single(service => service.Name == $"/node/{name}");
        Assert.True(service.TryRead(new CdrWriter().Serialize(request)));
        service.Handle();
        Assert.True(CdrReader.TryRead(service.WriteResponse(new CdrWriter()), ref response));
        return response;
    }
}
