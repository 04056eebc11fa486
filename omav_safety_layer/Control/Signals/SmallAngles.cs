using System.Runtime.CompilerServices;

namespace Omav.Control;

/// <summary>
/// Trigonometry for the small angles of one tick, where a short series is exact to 1e-12 and several times quicker than
/// the general functions.
/// </summary>
internal static class SmallAngles
{
    /// <summary>rad.</summary>
    public const double Largest = 0.1;

    /// <summary>For an angle up to <see cref="Largest"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Sin, double Cos) SinCos(double angle)
    {
        double square = angle * angle;
        return (
            angle * (1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040)))),
            1 - square * (1.0 / 2 - square * (1.0 / 24 - square * (1.0 / 720))));
    }

    /// <summary>For any angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Atan2(double y, double x)
    {
        if (!(Math.Abs(y) < Largest * x))
        {
            return Math.Atan2(y, x);
        }

        double ratio = y / x;
        double square = ratio * ratio;
        return ratio * (1 - square * (1.0 / 3 - square * (1.0 / 5 - square * (1.0 / 7 - square * (1.0 / 9)))));
    }
}
