namespace Omav.Control;

/// <summary>How <see cref="LyapunovEstimator"/> treats noise.</summary>
public readonly record struct LyapunovSettings()
{
    /// <summary>Of the low-pass on the exponents, rad/s.</summary>
    public double Cutoff { get; init; } = 5;

    /// <summary>ε of pose axes: errors well under this, in m and m/s or rad and rad/s, read as nominal.</summary>
    public double PoseEpsilon { get; init; } = 0.03;

    /// <summary>ε of axes that push, in N·s or N·m·s.</summary>
    public double WrenchEpsilon { get; init; } = 0.25;
}

/// <summary>λ̂: the low-passed <see cref="Exponents"/> of all six axes.</summary>
public sealed class LyapunovEstimator
{
    private Vec6 _estimate;
    private bool _started;

    /// <summary>The settings.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A setting is not positive.</exception>
    public LyapunovSettings Settings
    {
        get;
        set
        {
            Require.Positive(value.Cutoff);
            Require.Positive(value.PoseEpsilon);
            Require.Positive(value.WrenchEpsilon);
            field = value;
        }
    } = new();

    /// <summary>Forgets the past: the next estimate starts from the nominal rates.</summary>
    public void Reset() => _started = false;

    /// <summary>One tick, <paramref name="dt"/> seconds after the last. Unusable input changes nothing.</summary>
    /// <param name="axes">Six axes. Only their mode, error, error rate and nominal exponent are read.</param>
    /// <param name="dt">s.</param>
    /// <returns>λ̂, 1/s.</returns>
    public Vec6 Update(ReadOnlySpan<AxisTracking> axes, double dt)
    {
        Vec6 exponent = default;
        Vec6 nominal = default;
        for (int i = 0; i < Vec6.Count; i++)
        {
            ref readonly AxisTracking axis = ref axes[i];
            nominal[i] = axis.NominalExponent;
            exponent[i] = axis.Mode == AxisMode.Push
                ? Exponents.Wrench(axis.Error, axis.ErrorRate, axis.NominalExponent, Settings.WrenchEpsilon)
                : Exponents.Pose(axis.Error, axis.ErrorRate, axis.NominalExponent, Settings.PoseEpsilon);
        }

        return Smooth(exponent, nominal, dt);
    }

    /// <summary>One tick for a machine whose axes are all under pose control.</summary>
    /// <param name="error">m and rad.</param>
    /// <param name="velocityError">m/s and rad/s.</param>
    /// <param name="nominal">Each axis' <see cref="Exponents.NominalPose"/>, 1/s.</param>
    /// <param name="dt">s.</param>
    /// <returns>λ̂, 1/s.</returns>
    public Vec6 Update(in Vec6 error, in Vec6 velocityError, in Vec6 nominal, double dt)
    {
        Vec6 exponent = default;
        for (int i = 0; i < Vec6.Count; i++)
        {
            exponent[i] = Exponents.Pose(error[i], velocityError[i], nominal[i], Settings.PoseEpsilon);
        }

        return Smooth(exponent, nominal, dt);
    }

    private Vec6 Smooth(in Vec6 exponent, in Vec6 nominal, double dt)
    {
        if (exponent.IsUsable() && nominal.IsUsable() && Scalar.IsStep(dt))
        {
            Vec6 last = _started ? _estimate : nominal;
            _estimate = last + Scalar.Smoothing(Settings.Cutoff, dt) * (exponent - last);
            _started = true;
        }

        return _estimate;
    }
}
