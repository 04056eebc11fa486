namespace Omav.Control.Tests.Safety;

public class BiasEstimatorTests
{
    [Theory]
    [InlineData(2, 1, 2 * 0.632)] // one time constant
    [InlineData(8.5, 1, 2)] // the rate limit
    [InlineData(8.5, 30, 7)] // the size limit
    [InlineData(14, 30, 0)] // a gust
    [InlineData(double.NaN, 1, 0)]
    public void The_estimate_is_slow_bounded_and_deaf_to_gusts(double force, double seconds, double expected)
    {
        var estimator = new BiasEstimator();
        for (int i = 0; i < seconds * 200; i++)
        {
            estimator.Update(AlongX(force), AlongX(0.1), 0.005);
        }

        Assert.Equal(expected, estimator.Estimate[0], 0.005);
    }

    [Fact]
    public void On_an_axis_that_is_held_it_does_not_wind_up()
    {
        var estimator = new BiasEstimator();
        for (int i = 0; i < 4000; i++)
        {
            estimator.Update(estimator.Estimate + AlongX(4), default, 0.005);
        }

        Assert.Equal(1.5, estimator.Estimate[0], 1e-9);
    }

    [Fact]
    public void A_large_estimate_does_not_freeze_itself_when_its_load_goes()
    {
        var estimator = new BiasEstimator();
        estimator.Reset(Vec6.Of(7, 0));
        for (int i = 0; i < 3000; i++)
        {
            estimator.Update(default, Vec6.Of(0.1, 0), 0.005);
        }

        AssertNear(default, estimator.Estimate, 1e-3);
    }

    [Fact]
    public void Switched_off_it_fades_at_its_rate_limit()
    {
        var estimator = new BiasEstimator { Settings = new() { Limit = default } };
        estimator.Reset(AlongX(3));

        Assert.Equal(3 - 2 * 0.1, estimator.Update(AlongX(3), default, 0.1)[0], 1e-12);
    }
}
