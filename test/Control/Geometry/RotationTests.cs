using Float = System.Numerics;

namespace Omav.Control.Tests.Geometry;

public class RotationTests
{
    [Fact]
    public void Rotates_and_composes_as_System_Numerics_does()
    {
        var random = new Random(1);
        for (int i = 0; i < 200; i++)
        {
            (Rotation a, Rotation b, Vec3 v) = (random.Rotation(), random.Rotation(), random.Vec3(1));
            var expected = Float.Vector3.Transform(new((float)v.X, (float)v.Y, (float)v.Z), Single(a) * Single(b));

            AssertNear(new(expected.X, expected.Y, expected.Z), (a * b).Rotate(v), 1e-5);
            AssertNear(v, a.Unrotate(a.Rotate(v)), 1e-12);
        }
    }

    [Fact]
    public void Roll_comes_before_yaw()
    {
        // Roll takes y to z, which yaw leaves alone. In the other order y would end at -x.
        Rotation rotation = Rotation.FromRollPitchYaw(Math.PI / 2, 0, Math.PI / 2);

        AssertNear(new(0, 0, 1), rotation.Rotate(new Vec3(0, 1, 0)), 1e-12);
        AssertNear(new(0, 1, 0), rotation.Rotate(new Vec3(1, 0, 0)), 1e-12);
    }

    [Fact]
    public void A_rotation_vector_takes_the_short_way_round() => AssertNear(
        new(0, 0, -Math.PI / 2), Rotation.FromRotationVector(new(0, 0, 1.5 * Math.PI)).ToRotationVector(), 1e-12);

    [Theory]
    [InlineData(0.6, 0.8)]
    [InlineData(1, 0)]
    public void Opposite_quaternions_normalise_alike(double z, double w)
    {
        Assert.True(Rotation.TryNormalize(0, 0, 1.02 * z, 1.02 * w, out Rotation plus));
        Assert.True(Rotation.TryNormalize(0, 0, -1.02 * z, -1.02 * w, out Rotation minus));

        Assert.Equal(plus, minus);
        Assert.Equal(z, plus.Z, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_quaternion_far_from_unit_length_is_refused(double w) =>
        Assert.False(Rotation.TryNormalize(0, 0, 0, w, out _));

    private static Float.Quaternion Single(Rotation r) => new((float)r.X, (float)r.Y, (float)r.Z, (float)r.W);
}
