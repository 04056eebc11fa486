using System.Runtime.CompilerServices;

namespace Omav.Control;

/// <summary>
/// The control barrier functions of one axis. Each keeps some h ≥ 0 by demanding ḣ ≥ −γ·h, which is linear in the
/// jerk u = dτ/dt.
/// </summary>
public static class Barriers
{
    /// <summary>h = p̄ − v·τ with v̇ = a + c·u, so (v + c·τ)·u ≤ γ·h + dp̄/dt − τ·a.</summary>
    /// <param name="wrench">τ: N or N·m.</param>
    /// <param name="velocity">v, the velocity error: m/s or rad/s.</param>
    /// <param name="acceleration">a = (τ + τ_ext)/m − a_ref: m/s² or rad/s².</param>
    /// <param name="limit">p̄, W.</param>
    /// <param name="limitRate">dp̄/dt, W/s.</param>
    /// <param name="gain">γ, 1/s.</param>
    /// <param name="coupling">c = T/m, if v is predicted a time T ahead and so depends on τ itself.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static JerkConstraint Power(
        double wrench, double velocity, double acceleration, double limit, double limitRate, double gain,
        double coupling = 0) =>
        new(velocity + coupling * wrench, gain * (limit - velocity * wrench) + limitRate - wrench * acceleration);

    /// <summary>h = τ_max² − τ², so 2τ·u ≤ γ·h.</summary>
    /// <param name="wrench">τ: N or N·m.</param>
    /// <param name="limit">τ_max: N or N·m.</param>
    /// <param name="gain">γ, 1/s.</param>
    public static JerkConstraint Input(double wrench, double limit, double gain) =>
        new(2 * wrench, gain * (limit * limit - wrench * wrench));
}
