namespace Omav.Simulation.Tests;

public class SeededRandomTests
{
    [Fact]
    public void Seed_zero_gives_the_published_first_outputs_of_SplitMix64()
    {
        var random = new SeededRandom(0);
        foreach (ulong bits in new[] { 0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4UL, 0x06C45D188009454FUL })
        {
            Assert.Equal((bits >> 11) / Math.Pow(2, 53), random.Uniform(0, 1));
        }
    }

    [Fact]
    public void Normal_values_have_the_moments_and_tails_of_a_white_Gaussian()
    {
        var random = new SeededRandom(7);
        double[] values = [.. Enumerable.Range(0, 200_000).Select(_ => random.Normal())];
        Assert.Equal(0, values.Average(), 0.01);
        Assert.Equal(1, values.Average(value => value * value), 0.015);
        Assert.Equal(0.0455, values.Average(value => Math.Abs(value) > 2 ? 1.0 : 0), 0.002);
        Assert.Equal(0, values.Zip(values.Skip(1), (a, b) => a * b).Average(), 0.01);
    }
}
