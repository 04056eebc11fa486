using System.Runtime.CompilerServices;

namespace Omav.Control;

/// <summary>Checks for settings. They run when a setting is assigned, never in the tick.</summary>
internal static class Require
{
    public static void Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value > 0 && value <= Scalar.Largest))
        {
            throw new ArgumentOutOfRangeException(name, value, "It must be positive and finite.");
        }
    }

    public static void NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        if (!(value >= 0 && value <= Scalar.Largest))
        {
            throw new ArgumentOutOfRangeException(name, value, "It must be finite and not negative.");
        }
    }

    public static void Positive(in Vec6 values, [CallerArgumentExpression(nameof(values))] string name = "") =>
        EachAxis(values, name, zeroAllowed: false);

    public static void NotNegative(in Vec6 values, [CallerArgumentExpression(nameof(values))] string name = "") =>
        EachAxis(values, name, zeroAllowed: true);

    private static void EachAxis(in Vec6 values, string name, bool zeroAllowed)
    {
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            double value = values[axis];
            if (!((value > 0 || (zeroAllowed && value == 0)) && value <= Scalar.Largest))
            {
                string rule = zeroAllowed ? "finite and not negative" : "positive and finite";
                throw new ArgumentOutOfRangeException(name, value, $"On {Vec6.AxisNames[axis]} it must be {rule}.");
            }
        }
    }
}
