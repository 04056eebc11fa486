namespace Omav.Control.Tests.Signals;

public class ButterworthFilterTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(3)]
    [InlineData(12)]
    public void The_gain_is_Butterworths_even_with_uneven_steps(double frequency)
    {
        var random = new Random(1);
        var filter = new ButterworthFilter();
        double peak = 0;
        for (double time = 0; time < 30;)
        {
            double dt = random.Between(0.002, 0.008);
            time += dt;
            double output = filter.Update(AlongX(Math.Sin(frequency * time)), 3, dt)[0];
            peak = time > 10 ? Math.Max(peak, output) : 0;
        }

        Assert.Equal(1 / Math.Sqrt(1 + Math.Pow(frequency / 3, 4)), peak, 1e-3);
    }
}
