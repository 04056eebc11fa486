using Omav.Ros.Yaml;

namespace Omav.Ros.Tests.Yaml;

/// <summary>The expected values are those of C's strtoll, with base 0, and strtod.</summary>
public sealed class ScalarTypingTests
{
    [Theory]
    [InlineData("y", true)]
    [InlineData("Off", false)]
    [InlineData("TRUE", true)]
    [InlineData("tRUE", "tRUE")]
    [InlineData("0", 0L)]
    [InlineData("+12", 12L)]
    [InlineData("-0x1F", -31L)]
    [InlineData("010", 8L)]
    [InlineData("-9223372036854775808", long.MinValue)]
    [InlineData("9223372036854775808", 9223372036854775808.0)]
    [InlineData("08", 8.0)]
    [InlineData("1e6", 1e6)]
    [InlineData(".5", 0.5)]
    [InlineData("5.", 5.0)]
    [InlineData("0.0e5", 0.0)]
    [InlineData("0x1.8p1", 3.0)]
    [InlineData("-.INF", double.NegativeInfinity)]
    [InlineData("Infinity", double.PositiveInfinity)]
    [InlineData(".NaN", double.NaN)]
    [InlineData(".nAN", ".nAN")]
    [InlineData("1e999", "1e999")]
    [InlineData("1e-999", "1e-999")]
    [InlineData("0x", "0x")]
    [InlineData("--1", "--1")]
    [InlineData("1_000", "1_000")]
    [InlineData("4,58", "4,58")]
    [InlineData("null", "null")]
    [InlineData("'7'", "7")]
    [InlineData("!!str yes", "yes")]
    public void A_scalar_gets_the_type_that_rcl_gives_it(string yaml, object expected) =>
        Assert.Equal(expected, Assert.IsType<YamlScalar>(YamlReader.ParseValue(yaml, "test")).Value);
}
