namespace Omav.Control.Tests.Allocation;

public class AirframeTests
{
    [Fact]
    public void A_positive_tilt_turns_the_thrust_about_the_arm_and_the_stronger_drag_wins()
    {
        // Arm 1 points along +y, and its upper rotor spins clockwise: 0.005 m of drag along the thrust is left.
        (double sin, double cos) = Math.SinCos(0.4);

        AssertNear(
            new Vec6(sin, 0, cos, 0.3 * cos + 0.005 * sin, 0, -0.3 * sin + 0.005 * cos),
            new Airframe().UnitWrench(1, 0.4), 1e-12);
    }

    [Fact]
    public void Wrong_arms_are_refused_with_the_rule()
    {
        AssertRefused("6 arm angles", new() { ArmAngles = [0, 1, 2, 3, 4] });
        AssertRefused("6 spins", new() { UpperSpins = [1, -1] });
        AssertRefused("finite", new() { ArmAngles = [0, 1, 2, 3, 4, double.NaN] });
        AssertRefused("1 or -1", new() { UpperSpins = [1, -1, 1, -1, 1, 0] });
    }

    [Fact]
    public void An_arms_thrust_is_that_of_two_rotors() => Assert.Equal(2 * 7.2, new Airframe().ArmThrust(1000), 1e-12);

    [Fact]
    public void Wrong_rotors_and_servos_are_refused_with_the_rule()
    {
        Airframe quad = Airframes.TiltQuad();
        RotorMount first = quad.Mounts[0];

        AssertRefused("Rotor 0 has a value", quad with { Mounts = [first with { Drag = double.NaN }] });
        AssertRefused("Rotor 0 is on servo -1", quad with { Mounts = [first with { Servo = -1 }] });
        AssertRefused("axis of servo 4 is zero", quad with { ServoAxes = [.. quad.ServoAxes, default] });
        AssertRefused("centre of mass", quad with { CenterOfMassBody = new(double.NaN, 0, 0) });
        AssertRefused("at most 32 rotors", quad with { Mounts = [.. Enumerable.Repeat(first, 33)] });
        AssertRefused("and 16 servos", quad with { ServoAxes = [.. Enumerable.Repeat(Vec3.Up, 17)] });
        AssertRefused(
            "30° from square",
            quad with { Mounts = [first with { AxisBody = new(0.07, 0.07, 0.1) }], ServoAxes = [new(0.1, 0.1, 0)] });
    }

    private static void AssertRefused(string rule, Airframe airframe) =>
        Assert.Contains(rule, Assert.Throws<ArgumentException>(() => new Allocator(airframe)).Message);
}
