namespace Omav.Control;

/// <summary>
/// The paper's law: an axis may inject power in proportion to how fast its error converges, and must act as a damper
/// while it diverges. p̄ = −k_λ·λ̂ if λ̂ &lt; 0, else −k_λ·λ̂·e_v².
/// </summary>
public sealed class LyapunovPolicy : IPowerPolicy
{
    /// <summary>k_λ, W·s.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public Vec6 Gain
    {
        get;
        set
        {
            Require.NotNegative(value);
            field = value;
        }
    } = Vec6.Of(1, 1);

    /// <summary>
    /// Whether to scale by −λ̂/(c₁ − λ̂), which makes up in part for the acceleration that λ̂ leaves out.
    /// </summary>
    public bool ScaleSafeSet { get; set; }

    /// <inheritdoc/>
    public double Limit(in PowerFlow flow, double dt)
    {
        double limit = -Gain[flow.Axis] * flow.Exponent;
        if (flow.Exponent >= 0)
        {
            return limit * flow.VelocityError * flow.VelocityError;
        }

        return ScaleSafeSet ? limit * flow.Exponent / (flow.Exponent - Math.Abs(flow.ScalingRate)) : limit;
    }
}

/// <summary>The same limit at all times, as standards for collaborative robots state it.</summary>
public sealed class ConstantPolicy : IPowerPolicy
{
    /// <summary>W on each axis.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public double Power
    {
        get;
        set
        {
            Require.NotNegative(value);
            field = value;
        }
    } = 0.5;

    /// <inheritdoc/>
    public double Limit(in PowerFlow flow, double dt) => Power;
}

/// <summary>Strict passivity: each axis must at all times dissipate at least what a damper would.</summary>
public sealed class PassivePolicy : IPowerPolicy
{
    /// <summary>That damper: N·s/m and N·m·s/rad.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative or not finite.</exception>
    public Vec6 Damping
    {
        get;
        set
        {
            Require.NotNegative(value);
            field = value;
        }
    } = Vec6.Of(1, 0.05);

    /// <inheritdoc/>
    public double Limit(in PowerFlow flow, double dt) => -Damping[flow.Axis] * flow.VelocityError * flow.VelocityError;
}

/// <summary>
/// An energy tank on each axis: it starts full, pays for what is injected and keeps what is dissipated.
/// </summary>
public sealed class EnergyTankPolicy : IPowerPolicy
{
    private Vec6 _spent;

    /// <summary>What a full tank holds, J.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not positive.</exception>
    public double Capacity
    {
        get;
        set
        {
            Require.Positive(value);
            field = value;
        }
    } = 2;

    /// <summary>The share of the remaining energy that may flow out in a second, 1/s.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not positive.</exception>
    public double DrainRate
    {
        get;
        set
        {
            Require.Positive(value);
            field = value;
        }
    } = 1;

    /// <summary>Fills the tanks.</summary>
    public void Refill() => _spent = default;

    /// <inheritdoc/>
    public double Limit(in PowerFlow flow, double dt)
    {
        _spent[flow.Axis] = Math.Clamp(_spent[flow.Axis] + flow.Power * dt, 0, Capacity);
        return DrainRate * (Capacity - _spent[flow.Axis]);
    }
}
