namespace Omav.Control;

/// <summary>
/// Largest Lyapunov exponents of one axis, in 1/s: λ = x·ẋ / |x|², negative while the error x shrinks.
/// That is 0/0 at rest, where the limit is the loop's nominal rate, so each is computed as
/// (x·ẋ + λ_nominal·ε²) / (|x|² + ε²). Errors well under ε, such as noise, then read as nominal.
/// </summary>
public static class Exponents
{
    /// <summary>For a pose axis, x = (e_p, e_v), with ė_v taken as zero because it is not measured.</summary>
    public static double Pose(double error, double velocityError, double nominal, double epsilon) =>
        Regularised(error * velocityError, error * error + velocityError * velocityError, nominal, epsilon);

    /// <summary>For a wrench axis, x is the integral of the wrench error.</summary>
    public static double Wrench(double integral, double wrenchError, double nominal, double epsilon) =>
        Regularised(integral * wrenchError, integral * integral, nominal, epsilon);

    /// <summary>The largest real part of the roots of m·s² + d·s + k.</summary>
    public static double NominalPose(double inertia, double damping, double stiffness)
    {
        double discriminant = damping * damping - 4 * inertia * stiffness;
        return ((discriminant > 0 ? Math.Sqrt(discriminant) : 0) - damping) / (2 * inertia);
    }

    /// <summary>The root of (k_f + 1)·s + k_i.</summary>
    public static double NominalWrench(double proportionalGain, double integralGain) =>
        -integralGain / (proportionalGain + 1);

    /// <summary>
    /// c₁ = (√(d² + k²) − d) / 2m: the most by which leaving out ė_v understates a pose exponent. It sets how much
    /// <see cref="LyapunovPolicy.ScaleSafeSet"/> shrinks the safe set.
    /// </summary>
    public static double ScalingRate(double inertia, double damping, double stiffness) =>
        (Math.Sqrt(damping * damping + stiffness * stiffness) - damping) / (2 * inertia);

    private static double Regularised(double growth, double size, double nominal, double epsilon) =>
        (growth + nominal * epsilon * epsilon) / (size + epsilon * epsilon);
}
