using System.Runtime.CompilerServices;

namespace Omav.Simulation.Geometry;

/// <summary>A rotation as a Hamilton unit quaternion.</summary>
public readonly record struct Quat(double X, double Y, double Z, double W)
{
    public static Quat Identity => new(0, 0, 0, 1);

    /// <summary>The angle turned, the short way round: rad.</summary>
    public double Angle => 2 * Math.Atan2(Vector.Length, Math.Abs(W));

    private Vec3 Vector => new(X, Y, Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quat operator *(Quat a, Quat b) => new(
        a.W * b.X + a.X * b.W + a.Y * b.Z - a.Z * b.Y,
        a.W * b.Y - a.X * b.Z + a.Y * b.W + a.Z * b.X,
        a.W * b.Z + a.X * b.Y - a.Y * b.X + a.Z * b.W,
        a.W * b.W - a.X * b.X - a.Y * b.Y - a.Z * b.Z);

    /// <summary>A right-handed turn about <paramref name="turn"/> by its length in radians.</summary>
    public static Quat FromRotationVector(Vec3 turn)
    {
        // The integrator's turns are tiny. There the series is exact to rounding, and spares it a sine and a cosine.
        double squared = turn.Dot(turn);
        if (squared < 1e-4)
        {
            Vec3 part = (0.5 + squared * (squared * (1.0 / 3840) - 1.0 / 48)) * turn;
            return new Quat(part.X, part.Y, part.Z, 1 + squared * (squared * (1.0 / 384) - 1.0 / 8));
        }

        double angle = Math.Sqrt(squared);
        (double sin, double cos) = Math.SinCos(angle / 2);
        Vec3 vector = sin / angle * turn;
        return new Quat(vector.X, vector.Y, vector.Z, cos);
    }

    /// <summary>Roll, pitch and yaw about the fixed x, y and z axes, in that order, as in ROS: rad.</summary>
    public static Quat FromRollPitchYaw(Vec3 angles) =>
        FromRotationVector(angles.Z * Vec3.UnitZ)
        * FromRotationVector(angles.Y * Vec3.UnitY)
        * FromRotationVector(angles.X * Vec3.UnitX);

    public Quat Inverse() => new(-X, -Y, -Z, W);

    public Quat Scaled(double scale) => new(scale * X, scale * Y, scale * Z, scale * W);

    public Quat Normalized() => Scaled(1 / Math.Sqrt(X * X + Y * Y + Z * Z + W * W));

    /// <summary>For an attitude: from the body frame to the world frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Rotate(Vec3 vector)
    {
        Vec3 twice = 2 * Vector.Cross(vector);
        return vector + W * twice + Vector.Cross(twice);
    }

    /// <summary>For an attitude: from the world frame to the body frame.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Unrotate(Vec3 vector) => Inverse().Rotate(vector);

    public override string ToString() => FormattableString.Invariant($"[{X},{Y},{Z},{W}]");
}
