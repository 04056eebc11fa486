using Omav.Ros.Parameters;

namespace Omav.Ros.Tests.Parameters;

public sealed class ParameterOverrideTests
{
    [Theory]
    [InlineData("filter:k.x:=2", "/filter k.x Integer 2")]
    [InlineData("k.x:=[1.0, 2e3]", "/** k.x DoubleArray [1.0, 2000.0]")]
    [InlineData("/uav1/filter:frame:='a:=b'", "/uav1/filter frame String \"a:=b\"")]
    public void An_argument_gives_node_name_and_value(string argument, string expected)
    {
        ParameterOverride given = ParameterOverride.Parse(argument);

        Assert.Equal(expected, $"{given.Node} {given.Name} {given.Value.Kind} {given.Value}");
    }

    [Theory]
    [InlineData("k.x=2", "expected [NODE:]NAME:=VALUE")]
    [InlineData(":=2", "expected [NODE:]NAME:=VALUE")]
    [InlineData("k.x:=", "k.x has no value")]
    [InlineData("k.x:=[1", "not valid YAML")]
    public void A_bad_argument_is_quoted_with_its_fault(string argument, string cause) => Assert.StartsWith(
        $"-p {argument}: {cause}", Assert.Throws<InputException>(() => ParameterOverride.Parse(argument)).Message);

    [Fact]
    public void A_value_that_is_written_out_reads_back_with_its_type_and_bits()
    {
        Random random = new(1);
        IEnumerable<double> sizes = Enumerable.Range(0, 500).Select(_ => Math.Exp(99 * random.NextDouble() - 50));
        double[] numbers = [-0.0, 1e22, 1e-7, 4, .. sizes];
        string[] texts = ["", "7", "no", "a: b # \"c\" \\\n", "ö", "plain"];

        Assert.Equal(
            numbers.Select(BitConverter.DoubleToInt64Bits),
            numbers.Select(n => BitConverter.DoubleToInt64Bits((double)ReadBack(ParameterValue.Of(n)))));
        Assert.Equal(texts, texts.Select(text => ReadBack(ParameterValue.Of(text))));
        Assert.Equal(texts, ReadBack(ParameterValue.Of(texts)));
    }

    private static object ReadBack(ParameterValue value) => ParameterOverride.Parse($"a:={value}").Value.Value!;
}
