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

    /// <summary>
    /// How much it may change on an axis that does not move: N, N·m. A free machine would have moved by then, so this
    /// one is held, as by the ground, and the estimate would wind up.
    /// </summary>
    public Vec6 BlockedLimit { get; init; } = Vec6.Of(1.5, 0.2);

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
    /// <summary>An axis that has gone this far, in m or rad, is not held.</summary>
    private const double FreeTravel = 0.01;

    private BiasSettings _settings = new();
    private Vec6 _travel;
    private Vec6 _estimateWhenFree;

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
            Require.Positive(value.BlockedLimit);
            Require.Positive(value.Gate);
            _settings = value;
        }
    }

    /// <summary>N and N·m.</summary>
    public Vec6 Estimate { get; private set; }

    /// <summary>Carries on from an earlier estimate.</summary>
    public void Reset(in Vec6 estimate) => Estimate = _estimateWhenFree = estimate.IsUsable() ? estimate : default;

    /// <summary>One tick. Skip it to freeze the estimate; unusable input does the same.</summary>
    /// <param name="unexplained">The external wrench less what a force sensor accounts for: N and N·m.</param>
    /// <param name="twist">m/s and rad/s.</param>
    /// <param name="dt">s.</param>
    /// <returns><see cref="Estimate"/>.</returns>
    public Vec6 Update(in Vec6 unexplained, in Vec6 twist, double dt)
    {
        if (!unexplained.IsUsable() || !twist.IsUsable() || !Scalar.IsStep(dt))
        {
            return Estimate;
        }

        NoteTravel(dt * twist);

        // If it is the estimate that is large and not the force, a load has gone, and the estimate must follow.
        Vec6 surprise = unexplained - Estimate;
        bool gust = surprise.Linear.Norm > _settings.Gate && unexplained.Linear.Norm > Estimate.Linear.Norm;
        Vec6 target = gust ? Estimate : Estimate + Scalar.Smoothing(1 / _settings.TimeConstant, dt) * surprise;
        target = _estimateWhenFree + (target - _estimateWhenFree).Clamped(_settings.BlockedLimit);
        return Estimate += (target.Clamped(_settings.Limit) - Estimate).Clamped(dt * _settings.RateLimit);
    }

    private void NoteTravel(in Vec6 step)
    {
        Vec6 travel = _travel + step;
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            if (Math.Abs(travel[axis]) > FreeTravel)
            {
                travel[axis] = 0;
                _estimateWhenFree[axis] = Estimate[axis];
            }
        }

        _travel = travel;
    }
}
