namespace Omav.Control;

/// <summary>Which controller is in charge of an axis.</summary>
public enum AxisMode
{
    /// <summary>It follows the pose reference.</summary>
    Pose,

    /// <summary>A push is commanded, and the tool moves slowly until it touches.</summary>
    Approach,

    /// <summary>It follows the wrench reference.</summary>
    Push,

    /// <summary>The surface is gone. The axis holds its position until a new push is commanded.</summary>
    ContactLost,
}

/// <summary>One axis' command, and the error of the controller that gave it.</summary>
/// <param name="Mode">That controller.</param>
/// <param name="Wrench">τ_c: N or N·m.</param>
/// <param name="Error">The pose error; in a push, the integral of the wrench error.</param>
/// <param name="ErrorRate">The derivative of <paramref name="Error"/>.</param>
/// <param name="VelocityError">The velocity that power is measured with: m/s or rad/s.</param>
/// <param name="ReferenceAcceleration">m/s² or rad/s².</param>
/// <param name="NominalExponent">The undisturbed loop's rate of convergence, 1/s.</param>
/// <param name="ScalingRate">c₁ of the safe-set scaling, 1/s; zero in a push.</param>
public readonly record struct AxisTracking(
    AxisMode Mode,
    double Wrench,
    double Error,
    double ErrorRate,
    double VelocityError,
    double ReferenceAcceleration,
    double NominalExponent,
    double ScalingRate);
