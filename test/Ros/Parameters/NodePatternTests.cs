using Omav.Ros.Parameters;

namespace Omav.Ros.Tests.Parameters;

public sealed class NodePatternTests
{
    [Theory]
    [InlineData("filter", "/filter", true)]
    [InlineData("filter", "/uav1/filter", false)]
    [InlineData("/**", "/a/b/filter", true)]
    [InlineData("/*", "/filter", true)]
    [InlineData("/*", "/uav1/filter", false)]
    [InlineData("/**/filter", "/filter", true)]
    [InlineData("/**/filter", "/a/b/filter", true)]
    [InlineData("/**/filter", "/a/filter/b", false)]
    [InlineData("/*/filter", "/filter", false)]
    [InlineData("/a/**/b/*", "/a/b/b/filter", true)]
    [InlineData("/other/**/**", "/a/filter", false)]
    public void A_star_is_one_part_and_two_are_any_number(string pattern, string node, bool matches) =>
        Assert.Equal(matches, NodePattern.Parse(pattern, default).Matches(node));
}
