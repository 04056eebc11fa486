namespace Omav.Control.Tests.Safety;

public class MomentumObserverTests
{
    [Fact]
    public void The_estimate_is_the_external_force_through_a_low_pass()
    {
        const double Dt = 1e-4;
        var observer = new MomentumObserver(Vec6.Of(2, 1)) { Cutoff = 10 };
        double velocity = 3;
        observer.Update(AlongX(velocity), default, Dt);
        for (int i = 0; i < 1000; i++)
        {
            double applied = 8 * Math.Sin(i / 50.0);
            velocity += (applied + 5) / 2 * Dt;
            observer.Update(AlongX(velocity), AlongX(applied), Dt);
        }

        Assert.Equal(5 * (1 - Math.Exp(-1)), observer.Estimate[0], 0.005);
    }
}
