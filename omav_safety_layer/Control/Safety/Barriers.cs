namespace Omav.Control;

/// <summary>
/// The control barrier functions of one axis. Each keeps some h ≥ 0 by demanding ḣ ≥ −γ·h, which is linear in the
/// jerk u = dτ/dt.
/// </summary>
public static class Barriers
{
    /// <summary>h = p̄ − e_v·τ, so e_v·u ≤ γ·h + dp̄/dt − τ·ė_v.</summary>
    /// <param name="wrench">τ: N or N·m.</param>
    /// <param name="velocityError">e_v: m/s or rad/s.</param>
    /// <param name="accelerationError">ė_v = (τ + τ_ext)/m − a_ref: m/s² or rad/s².</param>
    /// <param name="limit">p̄, W.</param>
    /// <param name="limitRate">dp̄/dt, W/s.</param>
    /// <param name="gain">γ, 1/s.</param>
    public static JerkConstraint Power(
        double wrench, double velocityError, double accelerationError, double limit, double limitRate, double gain) =>
        new(velocityError, gain * (limit - velocityError * wrench) + limitRate - wrench * accelerationError);

    /// <summary>h = τ_max² − τ², so 2τ·u ≤ γ·h.</summary>
    /// <param name="wrench">τ: N or N·m.</param>
    /// <param name="limit">τ_max: N or N·m.</param>
    /// <param name="gain">γ, 1/s.</param>
    public static JerkConstraint Input(double wrench, double limit, double gain) =>
        new(2 * wrench, gain * (limit * limit - wrench * wrench));
}
