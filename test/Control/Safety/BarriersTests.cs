namespace Omav.Control.Tests.Safety;

/// <summary>For any jerk u, B − A·u must equal ḣ + γ·h, with ḣ taken by finite differences along the motion.</summary>
public class BarriersTests
{
    private const double Gain = 7;
    private const double Step = 1e-6;

    [Fact]
    public void The_power_constraint_is_the_barriers_derivative()
    {
        var random = new Random(4);
        for (int i = 0; i < 1000; i++)
        {
            (double wrench, double jerk, double velocity) = (random.Within(10), random.Within(100), random.Within(2));
            (double limit, double limitRate) = (random.Within(2), random.Within(9));
            (double acceleration, double coupling) = (random.Within(5), random.Between(0, 0.02));
            double H(double t) =>
                limit + limitRate * t - (velocity + (acceleration + coupling * jerk) * t) * (wrench + jerk * t);

            var constraint = Barriers.Power(wrench, velocity, acceleration, limit, limitRate, Gain, coupling);

            Assert.Equal((H(Step) - H(-Step)) / (2 * Step) + Gain * H(0), constraint.B - constraint.A * jerk, 1e-6);
        }
    }

    [Fact]
    public void The_input_constraint_is_the_barriers_derivative()
    {
        var random = new Random(5);
        for (int i = 0; i < 1000; i++)
        {
            (double wrench, double jerk, double limit) = (random.Within(10), random.Within(100), random.Between(1, 10));
            double H(double t) => limit * limit - Math.Pow(wrench + jerk * t, 2);

            JerkConstraint constraint = Barriers.Input(wrench, limit, Gain);

            Assert.Equal((H(Step) - H(-Step)) / (2 * Step) + Gain * H(0), constraint.B - constraint.A * jerk, 1e-6);
        }
    }
}
