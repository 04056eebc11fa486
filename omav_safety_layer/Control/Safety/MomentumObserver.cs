namespace Omav.Control;

/// <summary>
/// Estimates the external wrench from M·v̇ = τ + τ_ext without differentiating the velocity. The estimate is τ_ext
/// through a first-order low-pass; it includes the model's errors.
/// </summary>
public sealed class MomentumObserver
{
    private readonly Vec6 _inertia;
    private Vec6? _lastMomentum;

    /// <summary>An observer for six independent masses, in kg and kg·m².</summary>
    /// <exception cref="ArgumentOutOfRangeException">One of them is not positive.</exception>
    public MomentumObserver(Vec6 inertia)
    {
        Require.Positive(inertia);
        _inertia = inertia;
    }

    /// <summary>Of that low-pass, rad/s.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not positive.</exception>
    public double Cutoff
    {
        get;
        set
        {
            Require.Positive(value);
            field = value;
        }
    } = 10;

    /// <summary>τ_ext: N and N·m.</summary>
    public Vec6 Estimate { get; private set; }

    /// <summary>Starts again from an estimate, as after a gap in which the applied wrench is unknown.</summary>
    public void Reset(in Vec6 estimate)
    {
        Estimate = estimate.IsUsable() ? estimate : default;
        _lastMomentum = null;
    }

    /// <summary>One tick. Unusable input changes nothing.</summary>
    /// <param name="twist">Now: m/s and rad/s.</param>
    /// <param name="applied">The wrench since the last tick, without gravity and Coriolis: N and N·m.</param>
    /// <param name="dt">s.</param>
    /// <returns><see cref="Estimate"/>.</returns>
    public Vec6 Update(in Vec6 twist, in Vec6 applied, double dt)
    {
        bool usable = twist.IsUsable() && applied.IsUsable() && Scalar.IsStep(dt);
        Vec6 momentum = _inertia * twist;
        if (usable && _lastMomentum is { } last)
        {
            Vec6 unexplained = 1 / dt * (momentum - last) - applied;
            Estimate += Scalar.Smoothing(Cutoff, dt) * (unexplained - Estimate);
        }

        _lastMomentum = usable ? momentum : null;
        return Estimate;
    }
}
