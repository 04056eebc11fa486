using System.Runtime.CompilerServices;

namespace Omav.Simulation.Geometry;

/// <summary>A vector in space. The simulator has its own, to share no slip with the controller.</summary>
/// <remarks>A physics step outgrows the compiler's budget for inlining, so the busiest operations insist.</remarks>
public readonly record struct Vec3(double X, double Y, double Z)
{
    public static Vec3 Zero => default;

    public static Vec3 UnitX => new(1, 0, 0);

    public static Vec3 UnitY => new(0, 1, 0);

    public static Vec3 UnitZ => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The largest component, with its sign.</summary>
    public double Max => Math.Max(X, Math.Max(Y, Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(double scale, Vec3 a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Cross(Vec3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>The product component by component.</summary>
    public Vec3 Times(Vec3 other) => new(X * other.X, Y * other.Y, Z * other.Z);

    public Vec3 Normalized() => 1 / Length * this;

    /// <summary>The vector as a scenario file writes it.</summary>
    public override string ToString() => FormattableString.Invariant($"[{X},{Y},{Z}]");
}
