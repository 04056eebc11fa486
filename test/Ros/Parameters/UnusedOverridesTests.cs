using Omav.Ros.Parameters;

namespace Omav.Ros.Tests.Parameters;

public sealed class UnusedOverridesTests
{
    private static readonly Dictionary<string, IReadOnlyCollection<string>> Declared = new()
    {
        ["/power_filter"] = ["k_lambda.x"],
        ["/pose_tracking"] = ["stiffness.x"],
    };

    [Theory]
    [InlineData("power_filter:k_lamda.x:=1", "Did you mean 'k_lambda.x'?", "Did you mean 'k_lambda.x'?")]
    [InlineData("k_lamda.x:=1", "Did you mean 'k_lambda.x'?", "Did you mean 'k_lambda.x'?")]
    [InlineData("power_filter:stiffness.x:=1", "has no parameter 'stiffness.x'", "It is on pose_tracking.")]
    [InlineData("power_fliter:k_lambda.x:=1", "Did you mean '/**/power_filter'?", "Did you mean 'power_filter'?")]
    [InlineData("/uav1/power_filter:k_lambda.x:=1", "Did you mean '/**/power_filter'?", "The namespace differs")]
    [InlineData("camera:fps:=30", null, "matches no node")]
    [InlineData("fps:=30", null, "no node has a parameter 'fps'")]
    [InlineData("stiffness.x:=1", null, null)]
    [InlineData("power_filter:k_lambda.x:=1", null, null)]
    public void One_node_warns_of_what_is_meant_for_it_and_the_layer_of_everything(
        string argument, string? ofNode, string? ofLayer)
    {
        ParameterOverride[] given = [ParameterOverride.Parse(argument)];

        AssertWarning(ofNode, UnusedOverrides.OfNode(given, "/power_filter", Declared["/power_filter"]));
        AssertWarning(ofLayer, UnusedOverrides.OfNodes(given, Declared));
    }

    [Fact]
    public void Another_vehicles_section_is_no_slip_when_this_one_has_its_own()
    {
        ParameterOverride[] given = [ParameterOverride.Parse("/a/n:k:=1"), ParameterOverride.Parse("/b/n:k:=2")];

        Assert.Empty(UnusedOverrides.OfNode(given, "/a/n", ["k"]));
    }

    private static void AssertWarning(string? expected, IEnumerable<string> warnings)
    {
        if (expected is null)
        {
            Assert.Empty(warnings);
        }
        else
        {
            Assert.Contains(expected, Assert.Single(warnings));
        }
    }
}
