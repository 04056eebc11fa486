namespace Omav.Control.Tests.Allocation;

public class AttitudePredictorTests
{
    [Fact]
    public void In_a_noisy_turn_it_is_ahead_by_its_lead_and_smoother_than_the_samples()
    {
        var random = new Random(10);
        var predictor = new AttitudePredictor { Lead = 0.05 };
        var rate = new Vec3(0.6, -0.3, 0.2);
        double squares = 0;
        for (int i = 0; i < 4000; i++)
        {
            // Uniform within 1 mrad on three axes is 1 mrad RMS.
            Rotation sample = Rotation.FromRotationVector(i * 0.005 * rate) * Rotation.FromRotationVector(
                random.Vec3(1e-3));

            Rotation predicted = predictor.Update(new(default, sample, new(default, rate)), 0.005);

            Vec3 error = (
                predicted.Inverse() * Rotation.FromRotationVector((i * 0.005 + 0.05) * rate)).ToRotationVector();
            squares += error.Dot(error);
        }

        Assert.InRange(Math.Sqrt(squares / 4000), 0, 0.3e-3);
    }
}
