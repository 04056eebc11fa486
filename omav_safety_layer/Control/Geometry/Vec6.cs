using System.Runtime.CompilerServices;

namespace Omav.Control;

/// <summary>One number for each axis: x, y, z, roll, pitch, yaw. A wrench, a twist, an error or a gain.</summary>
public struct Vec6 : IEquatable<Vec6>
{
    /// <summary>The number of axes.</summary>
    public const int Count = 6;

    private Storage _values;

    /// <summary>From its six parts.</summary>
    public Vec6(double x, double y, double z, double roll, double pitch, double yaw)
    {
        _values[0] = x;
        _values[1] = y;
        _values[2] = z;
        _values[3] = roll;
        _values[4] = pitch;
        _values[5] = yaw;
    }

    /// <summary>From its linear and angular halves.</summary>
    public Vec6(Vec3 linear, Vec3 angular)
        : this(linear.X, linear.Y, linear.Z, angular.X, angular.Y, angular.Z)
    {
    }

    /// <summary>From the first six values of a span.</summary>
    public Vec6(ReadOnlySpan<double> values) => values[..Count].CopyTo(_values);

    /// <summary>The axes' names, in order.</summary>
    public static IReadOnlyList<string> AxisNames { get; } = ["x", "y", "z", "roll", "pitch", "yaw"];

    /// <summary>x, y and z.</summary>
    public readonly Vec3 Linear => new(_values[0], _values[1], _values[2]);

    /// <summary>Roll, pitch and yaw.</summary>
    public readonly Vec3 Angular => new(_values[3], _values[4], _values[5]);

    /// <summary>The value on an axis, 0 to 5.</summary>
    public double this[int axis]
    {
        readonly get => _values[axis];
        set => _values[axis] = value;
    }

    /// <summary>One value on the three linear axes and another on the three angular ones.</summary>
    public static Vec6 Of(double linear, double angular) => new(linear, linear, linear, angular, angular, angular);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec6 operator +(in Vec6 a, in Vec6 b) =>
        new(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3], a[4] + b[4], a[5] + b[5]);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec6 operator -(in Vec6 a, in Vec6 b) =>
        new(a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3], a[4] - b[4], a[5] - b[5]);

    /// <summary>The product, axis by axis: a diagonal matrix times a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec6 operator *(in Vec6 a, in Vec6 b) =>
        new(a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3], a[4] * b[4], a[5] * b[5]);

    /// <summary>A multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec6 operator *(double scale, in Vec6 a) =>
        new(scale * a[0], scale * a[1], scale * a[2], scale * a[3], scale * a[4], scale * a[5]);

    /// <summary>Whether all axes are equal.</summary>
    public static bool operator ==(in Vec6 a, in Vec6 b) => a.Equals(b);

    /// <summary>Whether any axis differs.</summary>
    public static bool operator !=(in Vec6 a, in Vec6 b) => !a.Equals(b);

    /// <summary>The scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Dot(in Vec6 b) =>
        this[0] * b[0] + this[1] * b[1] + this[2] * b[2] + this[3] * b[3] + this[4] * b[4] + this[5] * b[5];

    /// <summary>One over each axis: the inverse of a diagonal matrix.</summary>
    public readonly Vec6 Reciprocal() =>
        new(1 / this[0], 1 / this[1], 1 / this[2], 1 / this[3], 1 / this[4], 1 / this[5]);

    /// <summary>Each axis kept within plus and minus its limit.</summary>
    public readonly Vec6 Clamped(in Vec6 limit)
    {
        Vec6 result = default;
        for (int axis = 0; axis < Count; axis++)
        {
            result[axis] = Scalar.Limit(this[axis], limit[axis]);
        }

        return result;
    }

    /// <summary>Whether it is free of NaN and infinity, and small enough that products of it stay finite.</summary>
    public readonly bool IsUsable() => Dot(this) <= Scalar.Largest * Scalar.Largest;

    /// <summary>Writes the six values to the start of a span.</summary>
    public readonly void CopyTo(Span<double> destination) => ((ReadOnlySpan<double>)_values).CopyTo(destination);

    /// <inheritdoc/>
    public readonly bool Equals(Vec6 other) => Linear == other.Linear && Angular == other.Angular;

    /// <inheritdoc/>
    public override readonly bool Equals(object? obj) => obj is Vec6 other && Equals(other);

    /// <inheritdoc/>
    public override readonly int GetHashCode() => HashCode.Combine(Linear, Angular);

    /// <inheritdoc/>
    public override readonly string ToString() =>
        FormattableString.Invariant($"[{this[0]}, {this[1]}, {this[2]}, {this[3]}, {this[4]}, {this[5]}]");

    [InlineArray(Count)]
    private struct Storage
    {
        private double _first;
    }
}
