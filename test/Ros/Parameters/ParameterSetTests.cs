using Omav.Ros.Parameters;

namespace Omav.Ros.Tests.Parameters;

public class ParameterSetTests
{
    [Theory]
    [InlineData("low:=4", "4.0")]
    [InlineData("count:=3.0", "3")]
    [InlineData("flag:=1", "true")]
    [InlineData("frame:=ned", "ned")]
    [InlineData("offset:=[1, 2]", "[1.0, 2.0]")]
    public void Accepts_what_the_user_means_as_the_declared_kind(string argument, string expected)
    {
        ParameterOverride given = ParameterOverride.Parse(argument);
        Assert.Equal(expected, Declare(given).Find(given.Name)?.Current.ToString());
    }

    [Theory]
    [InlineData("low:=-1", "low must be a number from 0 to 10 N, not -1")]
    [InlineData("low:=.nan", "not .nan")]
    [InlineData("low:=true", "not true")]
    [InlineData("low:=6", "low must not exceed high")]
    [InlineData("count:=1.5", "a whole number from 0 to 5")]
    [InlineData("flag:=2", "true or false")]
    [InlineData("frame:=up", "one of enu, ned")]
    [InlineData("offset:=[1.0]", "a list of 2 numbers")]
    [InlineData("offset:=[1.0, .inf]", "a list of 2 numbers")]
    [InlineData("mass:=5", "read-only")]
    [InlineData("hihg:=5", "Did you mean 'high'?")]
    public void A_refusal_says_why_and_changes_nothing(string argument, string reason)
    {
        ParameterSet parameters = Declare();
        parameters.Changed += () => Assert.Fail("nothing changed");
        ParameterOverride bad = ParameterOverride.Parse(argument);
        Assert.Contains(reason, parameters.Set([("count", ParameterValue.Of(2L)), (bad.Name, bad.Value)]));
        Assert.All(parameters.Declared, parameter => Assert.Equal(parameter.Declaration.Default, parameter.Current));
    }

    [Fact]
    public void Rules_see_a_set_as_a_whole()
    {
        ParameterSet parameters = Declare();
        List<double> seen = [];
        parameters.Changed += () => seen.Add(((Parameter<double>)parameters.Find("high")!).Value);
        Assert.Null(parameters.Set([("low", ParameterValue.Of(6.0)), ("high", ParameterValue.Of(7.0))]));
        Assert.Equal([7.0], seen);
    }

    [Fact]
    public void A_read_only_value_may_be_repeated() => Assert.Null(Declare().Set("mass", ParameterValue.Of(4L)));

    [Theory]
    [InlineData("11", "gains.yaml:4: node: low must be a number from 0 to 10 N, not 11")]
    [InlineData("6", "gains.yaml:4: node: low must not exceed high")]
    public void A_bad_override_is_reported_with_its_line(string value, string message)
    {
        var file = ParameterFile.Parse($"node:\n  ros__parameters:\n    count: 2\n    low: {value}\n", "gains.yaml");
        Assert.Equal(message, Assert.Throws<InputException>(() => Declare([.. file])).Message);
    }

    private static ParameterSet Declare(params ParameterOverride[] overrides)
    {
        ParameterSet parameters = new Bus().CreateNode("node", new NodeOptions { Parameters = overrides }).Parameters;
        parameters.Integer("count", 1, "", 0, 5, "");
        parameters.Bool("flag", false, "");
        parameters.Choice("frame", "enu", ["enu", "ned"], "");
        parameters.DoubleArray("offset", [0, 0], "m", -5, 5, "");
        parameters.Double("mass", 4, "kg", 0, 10, "", readOnly: true);
        Parameter<double> low = parameters.Double("low", 1, "N", 0, 10, "");
        Parameter<double> high = parameters.Double("high", 5, "N", 0, 10, "");
        parameters.Require(() => low.Value <= high.Value ? null : "low must not exceed high");
        return parameters;
    }
}
