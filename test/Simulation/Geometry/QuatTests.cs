using Omav.Simulation.Geometry;

namespace Omav.Simulation.Tests.Geometry;

public class QuatTests
{
    [Theory]
    [InlineData(1e-7)]
    [InlineData(0.0099)]
    [InlineData(0.0101)]
    [InlineData(4)]
    public void A_turn_about_z_is_right_handed_at_any_size(double angle) => Near.Equal(
        new Vec3(Math.Cos(angle), Math.Sin(angle), 0),
        Quat.FromRotationVector(angle * Vec3.UnitZ).Rotate(Vec3.UnitX),
        1e-15);

    [Fact]
    public void Roll_comes_before_pitch_and_pitch_before_yaw()
    {
        // Roll takes y to z, pitch takes z to x, and yaw takes x back to y.
        Quat turn = Quat.FromRollPitchYaw(Math.PI / 2 * new Vec3(1, 1, 1));
        Near.Equal(Vec3.UnitY, turn.Rotate(Vec3.UnitY));
        Near.Equal(-Vec3.UnitZ, turn.Rotate(Vec3.UnitX));
    }

    [Fact]
    public void The_angle_is_the_short_way_round() =>
        Assert.Equal(2 * Math.PI - 5, Quat.FromRotationVector(5 * Vec3.UnitX).Angle, 1e-12);
}
