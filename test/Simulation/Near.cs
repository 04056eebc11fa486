using Omav.Messages.GeometryMsgs;
using Omav.Simulation.Geometry;

namespace Omav.Simulation.Tests;

internal static class Near
{
    public static void Equal(Vec3 expected, Vec3 actual, double tolerance = 1e-9) =>
        Assert.True((expected - actual).Length <= tolerance, $"expected {expected}, but it is {actual}");

    public static Vec3 AsVec3(this Vector3 vector) => new(vector.X, vector.Y, vector.Z);

    public static Vec3 AsVec3(this Point point) => new(point.X, point.Y, point.Z);

    public static Quat AsQuat(this Quaternion turn) => new(turn.X, turn.Y, turn.Z, turn.W);
}
