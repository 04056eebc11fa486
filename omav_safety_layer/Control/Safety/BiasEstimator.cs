namespace Omav.Control;

/// <summary>
/// The bounds on <see cref="BiasEstimator"/>. Pairs of units are for the linear and the angular axes.
/// </summary>
public readonly record struct BiasSettings()
{
    /// <summary>s.</summary>
    public double TimeConstant { get; init; } = 1;

    /// <summary>The largest estimate: N, N·m. At zero, the estimate returns to zero at its rate limit.</summary>
    public Vec6 Limit { get; init; } = Vec6.Of(7, 1);

    /// <summary>Its fastest change: N/s, N·m/s.</summary>
    public Vec6 RateLimit { get; init; } = Vec6.Of(2, 0.5);

    /// <summary>A force further than this from the estimate, in N, is a gust or a collision, and freezes it.</summary>
    public double Gate { get; init; } = 9;
}

/// <summary>
/// A slow estimate of the model's error, to be subtracted from the filtered wrench. Far from its reference the power
/// limit allows very little force, so a steady error left uncompensated would strand the machine there.
/// The compensation bypasses the filter: if the estimate is wrong by b, it injects up to |b|·|v|.
/// </summary>
public sealed class BiasEstimator
{
    private BiasSettings _settings = new();

    /// <summary>The settings; they may change between ticks.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A setting is out of range.</exception>
    public BiasSettings Settings
    {
        get => _settings;
        set
        {
            Require.Positive(value.TimeConstant);
            Require.NotNegative(value.Limit);
            Require.Positive(value.RateLimit);
            Require.Positive(value.Gate);
            _settings = value;
        }
    }

    /// <summary>N and N·m.</summary>
    public Vec6 Estimate { get; private set; }

    /// <summary>Carries on from an earlier estimate.</summary>
    public void Reset(in Vec6 estimate) => Estimate = estimate.IsUsable() ? estimate : default;

    /// <summary>One tick. Skip it to freeze the estimate; unusable input does the same.</summary>
    /// <param name="unexplained">The external wrench less what a force sensor accounts for: N and N·m.</param>
    /// <param name="dt">s.</param>
    /// <returns><see cref="Estimate"/>.</returns>
    public Vec6 Update(in Vec6 unexplained, double dt)
    {
        if (unexplained.IsUsable() && Scalar.IsStep(dt))
        {
            Vec6 surprise = unexplained - Estimate;
            double share = surprise.Linear.Norm > _settings.Gate ? 0 : Scalar.Smoothing(1 / _settings.TimeConstant, dt);
            Vec6 target = (Estimate + share * surprise).Clamped(_settings.Limit);
            Estimate += (target - Estimate).Clamped(dt * _settings.RateLimit);
        }

        return Estimate;
    }
}
