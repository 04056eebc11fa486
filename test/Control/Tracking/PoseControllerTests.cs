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

    [Theory]
    [InlineData(0.01, 0)]
    [InlineData(0.0175, 0.5)]
    [InlineData(1, 1)]
    public void Off_its_position_the_damping_rises_to_critical(double error, double share)
    {
        var controller = new PoseController(RigidBody.Omav) { ReturnDampingRatio = 1 };

        PoseTracking tracking = controller.Update(new(new(0, error, 0), Rotation.Identity, AlongX(1)), Origin, Dt);

        Assert.Equal(-5 - share * (2 * Math.Sqrt(20 * 4.58) - 5), tracking.Wrench[0], 1e-9);
    }

    [Fact]
    public void The_reference_acceleration_is_the_derivative_of_the_reference_twist_in_the_body()
    {
        var random = new Random(2);
        var controller = new PoseController(RigidBody.Omav);
        for (int i = 0; i < 20; i++)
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
    public void At_any_attitude_each_axis_is_a_mass_on_its_own_spring_and_damper()
    {
        var body = new RigidBody(3, new(0.2, 0.3, 0.4));
        var gains = new PoseGains { Stiffness = new(10, 20, 30, 4, 5, 6), Damping = new(7, 8, 9, 1, 2, 3) };
        Vec3 offset = new(0.1, -0.2, 0.3);
        Vec3 turn = 1.0 / 7 * new Vec3(2, -3, 6);
        Vec6 twist = new(0.4, 0.5, -0.6, 0, 0, 0);
        Vec6 referenceTwist = new(0.3, -0.1, 0.2, 0.5, -0.7, 0.6);
        Vec6 acceleration = new(1, -2, 3, -4, 5, 6);
        var reference = new PoseReference(
            new Vec3(1, 2, 3) - Askew.Rotate(offset), Askew * Rotation.FromRotationVector(-0.4 * turn),
            Askew.Rotate(referenceTwist), Askew.Rotate(acceleration));

        PoseTracking tracking =
            new PoseController(body) { Gains = gains }.Update(new(new(1, 2, 3), Askew, twist), reference, Dt);

        Vec6 error = new(offset, Math.Sin(0.4) * turn);
        AssertNear(error, tracking.Error, 1e-12);
        AssertNear(twist - referenceTwist, tracking.VelocityError, 1e-12);
        AssertNear(
            body.Inertia * acceleration - gains.Damping * (twist - referenceTwist) - gains.Stiffness * error,
            tracking.Wrench, 1e-12);
    }

    [Theory]
    [InlineData(60, 5)]
    [InlineData(20, 15)]
    public void New_gains_take_over_without_a_jump(double stiffness, double damping)
    {
        var controller = new PoseController(RigidBody.Omav);
        var state = new BodyState(new(0.1, 0, 0), Rotation.Identity, AlongX(0.4));
        controller.Update(state, Origin, Dt);

        controller.Gains = new()
        {
            Stiffness = new PoseGains().Stiffness + AlongX(stiffness - 20),
            Damping = new PoseGains().Damping + AlongX(damping - 5),
        };
        double[] force = [.. Enumerable.Range(0, 120).Select(_ => controller.Update(state, Origin, 0.02).Wrench[0])];

        Assert.InRange(force[0], -4.4, -4.1);
        Assert.Equal(-8, force[^1], 1e-3);
    }

    [Fact]
    public void A_bad_step_does_not_spoil_the_gains()
    {
        var controller = new PoseController(RigidBody.Omav);
        var state = new BodyState(default, Askew, default);
        controller.Update(state, Origin, Dt);

        controller.Gains = new() { Stiffness = Vec6.Of(60, 5) };

        Assert.Equal(new(), controller.Update(state, Origin, double.NaN).Gains);
    }

    [Theory]
    [InlineData(0.005, 5)]
    [InlineData(0.1, 0.5 * 2 * 10)]
    public void Off_course_the_damping_is_at_least_the_return_ratio(double error, double damping)
    {
        // On 5 kg and 20 N/m, critical damping is 2 · 10 N·s/m.
        var controller = new PoseController(new(5, new(0.1, 0.1, 0.1))) { ReturnDampingRatio = 0.5 };

        PoseTracking tracking = controller.Update(
            new(new(error, 0, 0), Rotation.Identity, AlongX(1)), new(default, Rotation.Identity), Step);

        Assert.Equal(-damping - 20 * error, tracking.Wrench[0], 1e-9);
        Assert.Throws<ArgumentOutOfRangeException>(() => controller.ReturnDampingRatio = -1);
    }
}
