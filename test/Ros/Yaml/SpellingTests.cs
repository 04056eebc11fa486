using Omav.Ros.Yaml;

namespace Omav.Ros.Tests.Yaml;

public sealed class SpellingTests
{
    [Theory]
    [InlineData("k_lamda.x", "k_lambda.x")]
    [InlineData("K_LAMBDA.Y", "k_lambda.y")]
    [InlineData("vehicle.msas", "vehicle.mass")]
    [InlineData("mass", "vehicle.mass")]
    [InlineData("frame_id", null)]
    public void The_nearest_word_is_suggested_only_when_it_is_near(string typed, string? meant) =>
        Assert.Equal(meant, Spelling.Closest(typed, ["k_lambda.x", "k_lambda.y", "vehicle.mass"]));

    [Theory]
    [InlineData("4,58", "decimal comma")]
    [InlineData("4.58", "remove the quotes")]
    [InlineData("\u22124.5", "minus sign")]
    [InlineData("1 000.5", "between the digits")]
    public void A_number_written_another_way_is_named(string text, string hint) =>
        Assert.Contains(hint, Spelling.DescribeText(text));
}
