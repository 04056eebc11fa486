using System.Runtime.CompilerServices;

namespace Omav.Simulation.Physics;

/// <summary>Six tilts (rad) and twelve rotor speeds (rad/s): the upper rotors by arm, then the lower ones.</summary>
internal struct ActuatorCommand
{
    public const int Arms = 6;
    public const int Rotors = 2 * Arms;

    public TiltArray Tilts;
    public SpeedArray Speeds;

    /// <summary>Fails, as a motor driver would, when a value is missing or is not a number.</summary>
    public static bool TryCreate(ReadOnlySpan<double> tilts, ReadOnlySpan<double> speeds, out ActuatorCommand command)
    {
        command = default;
        if (tilts.Length != Arms || speeds.Length != Rotors || !AllFinite(tilts) || !AllFinite(speeds))
        {
            return false;
        }

        tilts.CopyTo(command.Tilts);
        speeds.CopyTo(command.Speeds);
        return true;
    }

    /// <summary>Proportional to the thrust of all rotors together: rad²/s².</summary>
    public readonly double SumOfSquaredSpeeds()
    {
        double sum = 0;
        foreach (double speed in Speeds)
        {
            sum += speed * speed;
        }

        return sum;
    }

    private static bool AllFinite(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    [InlineArray(Arms)]
    public struct TiltArray
    {
        private double _first;
    }

    [InlineArray(Rotors)]
    public struct SpeedArray
    {
        private double _first;
    }
}
