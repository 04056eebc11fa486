namespace Omav.Control.Tests;

public class RigidBodyTests
{
    private static readonly RigidBody Body = new(2, new(1, 2, 3));

    [Fact]
    public void Nose_down_the_weight_is_carried_backwards() =>
        AssertNear(new(-2 * 9.81, 0, 0), Body.Gravity(Rotation.FromRollPitchYaw(0, Math.PI / 2, 0)), 1e-12);

    [Fact]
    public void A_left_turn_needs_the_centripetal_force() =>
        AssertNear(new Vec6(0, 2 * 3 * 0.5, 0, 0, 0, 0), Body.Coriolis(new(3, 0, 0, 0, 0, 0.5)), 1e-12);

    [Fact]
    public void The_torque_is_that_of_Eulers_equations() => AssertNear(
        new Vec3((3 - 2) * 5 * 7, (1 - 3) * 7 * 4, (2 - 1) * 4 * 5), Body.Coriolis(new(0, 0, 0, 4, 5, 7)).Angular,
        1e-12);

    [Fact]
    public void A_bad_inertia_is_refused_by_axis() =>
        Assert.Contains(
            "pitch", Assert.Throws<ArgumentOutOfRangeException>(() => new RigidBody(1, new(1, -1, 1))).Message);
}
