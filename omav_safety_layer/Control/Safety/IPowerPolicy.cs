namespace Omav.Control;

/// <summary>What a <see cref="IPowerPolicy"/> knows of one axis.</summary>
/// <param name="Axis">0 to 5.</param>
/// <param name="Exponent">λ̂, 1/s.</param>
/// <param name="VelocityError">e_v after the filter's lookahead and deadband: m/s or rad/s.</param>
/// <param name="Power">What the filtered command injects at that velocity, W.</param>
/// <param name="ScalingRate">c₁ from <see cref="Exponents.ScalingRate"/>, 1/s; zero where it does not apply.</param>
public readonly record struct PowerFlow(
    int Axis, double Exponent, double VelocityError, double Power = 0, double ScalingRate = 0);

/// <summary>Decides how much power each axis may inject. Implement it to try a law of your own.</summary>
public interface IPowerPolicy
{
    /// <summary>p̄ in W; a negative limit demands dissipation. Called once a tick for each axis.</summary>
    /// <param name="flow">The axis.</param>
    /// <param name="dt">Time since the last tick, s.</param>
    double Limit(in PowerFlow flow, double dt);
}
