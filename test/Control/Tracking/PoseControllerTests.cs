namespace Omav.Control.Tests.Tracking;

public class PoseControllerTests
{
    private const double Dt = 0.005;
    private static readonly PoseReference Origin = new(default, Rotation.Identity);

    [Fact]
    public void The_spring_and_damper_pull_back_in_the_body_frame()
    {
        // Facing north and 1 m east of the reference, the way back is to the left.
        Rotation north = Rotation.FromRollPitchYaw(0, 0, Math.PI / 2);
        var state = new BodyState(new(1, 0, 0), north, AlongX(0.2));

        PoseTracking tracking = new PoseController(RigidBody.Omav).Update(state, new(default, north), Dt);

        AssertNear(new Vec6(-5 * 0.2, 20, 0, 0, 0, 0), tracking.Wrench, 1e-12);
    }

    [Theory]
    [InlineData(30, 0.5)]
    [InlineData(-30, -0.5)]
    [InlineData(170, 1)]
    [InlineData(190, -1)]
    [InlineData(330, -0.5)]
    public void The_attitude_error_is_the_sine_of_the_short_way_and_does_not_fade(double degrees, double expected)
    {
        var state = new BodyState(default, Rotation.FromRollPitchYaw(double.DegreesToRadians(degrees), 0, 0), default);

        AssertNear(
            new(expected, 0, 0), new PoseController(RigidBody.Omav).Update(state, Origin, Dt).Error.Angular, 1e-12);
    }

    [Fact]
    public void The_reference_acceleration_is_the_derivative_of_the_reference_twist_in_the_body()
    {
        var random = new Random(2);
        var controller = new PoseController(RigidBody.Omav);
        for (int i = 0; i < 100; i++)
        {
            var state = new BodyState(default, random.Rotation(), random.Vec6(1, 2));
            var reference = new PoseReference(default, random.Rotation(), random.Vec6(1, 2), random.Vec6(1, 2));
            Vec6 TwistAt(double t) => (state.Attitude * Rotation.FromRotationVector(t * state.TwistBody.Angular))
                .Unrotate(reference.TwistWorld + t * reference.AccelerationWorld);

            Vec6 expected = 1 / 2e-6 * (TwistAt(1e-6) - TwistAt(-1e-6));

            AssertNear(expected, controller.Update(state, reference, Dt).ReferenceAcceleration, 1e-7);
        }
    }

    [Fact]
    public void New_gains_take_over_without_a_jump()
    {
        var controller = new PoseController(RigidBody.Omav);
        var state = new BodyState(new(0.1, 0, 0), Rotation.Identity, default);
        controller.Update(state, Origin, Dt);

        controller.Gains = new() { Stiffness = Vec6.Of(60, 5) };
        double[] force = [.. Enumerable.Range(0, 600).Select(_ => controller.Update(state, Origin, Dt).Wrench[0])];

        Assert.Equal(-2, force[0], 0.1);
        Assert.Equal(-6, force[^1], 1e-3);
    }
}
