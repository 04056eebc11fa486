namespace Omav.Control;

/// <summary>
/// A second-order Butterworth low-pass on each axis. It is integrated by the trapezoidal rule, so the step and the
/// cutoff may change from one sample to the next without a jump.
/// </summary>
public sealed class ButterworthFilter
{
    private static readonly double TwiceDampingRatio = Math.Sqrt(2);

    private Vec6 _input;
    private Vec6 _rate;

    /// <summary>The latest output.</summary>
    public Vec6 Value { get; private set; }

    /// <summary>Settles the filter on a value.</summary>
    public void Reset(in Vec6 value)
    {
        Value = value;
        _input = value;
        _rate = default;
    }

    /// <summary>Takes a sample <paramref name="dt"/> seconds after the last, with a cutoff in rad/s.</summary>
    public Vec6 Update(in Vec6 input, double cutoff, double dt)
    {
        // ÿ = ω²(x − y) − √2·ω·ẏ, solved for the mean of ẏ over the step.
        double half = cutoff * dt / 2;
        Vec6 pull = cutoff * half * (0.5 * (input + _input) - Value);
        Vec6 meanRate = 1 / (1 + TwiceDampingRatio * half + half * half) * (_rate + pull);
        Value += dt * meanRate;
        _rate = 2 * meanRate - _rate;
        _input = input;
        return Value;
    }
}
