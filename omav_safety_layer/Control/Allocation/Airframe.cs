namespace Omav.Control;

/// <summary>
/// Six arms in the body's x-y plane, each tilting about its own length and carrying two coaxial rotors. Rotor i is the
/// upper one of arm i, and rotor i + 6 the lower, which spins the other way. At zero tilt an arm thrusts along +z; a
/// positive tilt is a right-handed turn about the outward direction. The defaults are the paper's vehicle.
/// </summary>
public sealed record Airframe
{
    /// <summary>The number of arms.</summary>
    public const int Arms = 6;

    /// <summary>The number of rotors.</summary>
    public const int Rotors = 2 * Arms;

    /// <summary>Each arm's direction, from +x towards +y, rad.</summary>
    public IReadOnlyList<double> ArmAngles { get; init; } =
        [.. new[] { 270.0, 90, 30, 210, 330, 150 }.Select(double.DegreesToRadians)];

    /// <summary>Each upper rotor's spin, seen from above: +1 for counter-clockwise, −1 for clockwise.</summary>
    public IReadOnlyList<double> UpperSpins { get; init; } = [1, -1, 1, -1, -1, 1];

    /// <summary>From the centre of mass to the rotors' axis, m.</summary>
    public double ArmLength { get; init; } = 0.30;

    /// <summary>Thrust per squared speed of one rotor, N·s²/rad².</summary>
    public double ThrustCoefficient { get; init; } = 7.2e-6;

    /// <summary>Drag torque per thrust of an upper rotor, m.</summary>
    public double UpperTorquePerThrust { get; init; } = 0.015;

    /// <summary>Drag torque per thrust of a lower rotor, m.</summary>
    public double LowerTorquePerThrust { get; init; } = 0.005;

    /// <summary>The slowest speed of an armed rotor, rad/s.</summary>
    public double IdleSpeed { get; init; } = 100;

    /// <summary>The fastest, rad/s.</summary>
    public double MaxSpeed { get; init; } = 1700;

    /// <summary>How far the cables let an arm tilt either way, rad.</summary>
    public double MaxTilt { get; init; } = 6 * Math.PI;

    /// <summary>How fast a tilt command may move, rad/s. Keep it a little under what the servo can do.</summary>
    public double MaxTiltRate { get; init; } = 9;

    /// <summary>The thrust of an arm, in N, whose two rotors both turn at a speed in rad/s.</summary>
    public double ArmThrust(double speed) => 2 * ThrustCoefficient * speed * speed;

    /// <summary>The wrench on the body of 1 N of an arm's thrust at a tilt in rad: N and N·m.</summary>
    public Vec6 UnitWrench(int arm, double tilt)
    {
        var outward = new Vec3(Math.Cos(ArmAngles[arm]), Math.Sin(ArmAngles[arm]), 0);
        Vec3 thrust = Rotation.FromRotationVector(tilt * outward).Rotate(new Vec3(0, 0, 1));

        // Each rotor gives half the thrust, and drags the body against its own spin.
        double drag = UpperSpins[arm] * (LowerTorquePerThrust - UpperTorquePerThrust) / 2;
        return new(thrust, ArmLength * outward.Cross(thrust) + drag * thrust);
    }

    internal void Validate()
    {
        if (ArmAngles.Count != Arms || UpperSpins.Count != Arms)
        {
            throw new ArgumentException($"An airframe needs {Arms} arm angles and {Arms} spins.");
        }

        if (!ArmAngles.All(double.IsFinite) || UpperSpins.Any(spin => Math.Abs(spin) != 1))
        {
            throw new ArgumentException("Each arm angle must be finite, and each spin 1 or -1.");
        }

        Require.Positive(ArmLength);
        Require.Positive(ThrustCoefficient);
        Require.NotNegative(UpperTorquePerThrust);
        Require.NotNegative(LowerTorquePerThrust);
        Require.NotNegative(IdleSpeed);
        Require.Positive(MaxSpeed - IdleSpeed);
        Require.Positive(MaxTilt);
        Require.Positive(MaxTiltRate);
    }
}
