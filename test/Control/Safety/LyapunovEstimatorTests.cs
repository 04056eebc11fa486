namespace Omav.Control.Tests.Safety;

public class LyapunovEstimatorTests
{
    private static readonly Vec6 Nominal = Vec6.Of(-0.5, -5);

    [Fact]
    public void It_moves_from_the_nominal_rate_with_its_time_constant()
    {
        var estimator = new LyapunovEstimator { Settings = new() { PoseEpsilon = 1e-6 } };
        Vec6 estimate = default;
        for (int i = 0; i < 2000; i++)
        {
            estimate = estimator.Update(AlongX(1), AlongX(1), Nominal, 1e-4);
        }

        Assert.Equal(0.5 - Math.Exp(-1), estimate[0], 1e-3);
        Assert.Equal(-5, estimate[5], 1e-9);
    }

    [Fact]
    public void A_bad_sample_leaves_no_trace()
    {
        var estimator = new LyapunovEstimator();
        Vec6 before = estimator.Update(AlongX(1), AlongX(1), Nominal, 0.005);

        Assert.Equal(before, estimator.Update(AlongX(double.NaN), AlongX(1), Nominal, 0.005));
    }
}
