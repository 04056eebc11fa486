namespace Omav.Control.Tests;

/// <summary>Random values for seeded property tests, and comparisons of vectors.</summary>
internal static class Draws
{
    /// <summary>Long random tests divide their cases by this: <c>test/mutate</c> runs them for each fault.</summary>
#if MUTATE
    public const int Thinning = 10;
#else
    public const int Thinning = 1;
#endif

    /// <summary>An attitude that lays no body axis along a world axis, so a mistaken frame shows.</summary>
    public static Rotation Askew => Control.Rotation.FromRollPitchYaw(0.7, -0.5, 2.2);

    public static IEnumerable<int> Axes => Enumerable.Range(0, 6);

    public static double Between(this Random random, double low, double high) =>
        low + (high - low) * random.NextDouble();

    public static double Within(this Random random, double bound) => random.Between(-bound, bound);

    public static Vec3 Vec3(this Random random, double bound) =>
        new(random.Within(bound), random.Within(bound), random.Within(bound));

    public static Vec3 Direction(this Random random) => random.Rotation().Rotate(new Vec3(1, 0, 0));

    public static Vec6 Vec6(this Random random, double linear, double angular) =>
        new(random.Vec3(linear), random.Vec3(angular));

    public static Rotation Rotation(this Random random) => Control.Rotation.FromRotationVector(random.Vec3(3));

    /// <summary>Mostly ordinary, but sometimes as bad as a double can be.</summary>
    public static Vec6 Hostile(this Random random)
    {
        double[] bad = [double.NaN, double.PositiveInfinity, double.MinValue, 1e200, -1e11, 1e6, double.Epsilon, 0];
        Vec6 value = random.Vec6(20, 5);
        if (random.Next(5) == 0)
        {
            value[random.Next(6)] = bad[random.Next(bad.Length)];
        }

        return value;
    }

    public static Vec6 AlongX(double value) => new(value, 0, 0, 0, 0, 0);

    public static Vec6 Along(int axis, double value) => Each(i => i == axis ? value : 0);

    public static Vec6 Each(Func<int, double> valueOn) =>
        new(valueOn(0), valueOn(1), valueOn(2), valueOn(3), valueOn(4), valueOn(5));

    public static void AssertNear(Rotation expected, Rotation actual, double tolerance)
    {
        AssertNear(expected.Rotate(new Vec3(1, 0, 0)), actual.Rotate(new Vec3(1, 0, 0)), tolerance);
        AssertNear(expected.Rotate(new Vec3(0, 1, 0)), actual.Rotate(new Vec3(0, 1, 0)), tolerance);
    }

    public static void AssertNear(Vec3 expected, Vec3 actual, double tolerance)
    {
        // In plain doubles, so that a fault in the vectors' own arithmetic cannot hide.
        (double x, double y, double z) = (expected.X - actual.X, expected.Y - actual.Y, expected.Z - actual.Z);
        if (!(Math.Sqrt(x * x + y * y + z * z) <= tolerance))
        {
            Assert.Fail($"expected {expected}, got {actual}");
        }
    }

    public static void AssertNear(Vec6 expected, Vec6 actual, double tolerance)
    {
        AssertNear(expected.Linear, actual.Linear, tolerance);
        AssertNear(expected.Angular, actual.Angular, tolerance);
    }
}
