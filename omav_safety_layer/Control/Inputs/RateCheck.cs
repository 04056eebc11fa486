using System.Runtime.CompilerServices;

namespace Omav.Control;

/// <summary>
/// Holds a reported velocity, linear or angular, against the way that the pose makes, and keeps a velocity derived
/// from the pose for when they disagree. Units are m or rad, and s.
/// </summary>
/// <param name="memory">Of the comparison. It is short, since a wrong velocity upsets the vehicle quickly.</param>
/// <param name="tolerance">The difference in that time that an estimator's own corrections account for.</param>
/// <param name="fastest">The highest cutoff of the derived velocity, rad/s.</param>
/// <param name="noisiest">The most noise to let into it.</param>
internal sealed class RateCheck(double memory, double tolerance, double fastest, double noisiest)
{
    /// <summary>The share of the motion by which the two may differ, as when a filtered velocity lags.</summary>
    private const double Share = 0.35;

    /// <summary>Times the pose's noise, as the length of a vector.</summary>
    private const double NoiseMargin = 4;

    /// <summary>They must agree for this long, and in motion, before the reported velocity is believed again.</summary>
    private const double Probation = 0.5;

    /// <summary>The noise is known after this many samples, and is then averaged over eight times as many.</summary>
    private const int LeastSamples = 12;

    /// <summary>Of <see cref="Unreported"/>, rad/s.</summary>
    private const double SlowCutoff = 4;

    private Vec3 _jump;
    private Vec3 _travel;
    private Vec3 _claimed;
    private double _roughness;
    private double _variance;
    private double _agreed;
    private int _samples;

    /// <summary>Whether the reported velocity is not to be flown on.</summary>
    public bool IsDoubted { get; private set; }

    /// <summary>Whether the last samples showed it to be wrong.</summary>
    public bool Disagrees { get; private set; }

    /// <summary>Whether the last step was a jump of the pose, which says nothing of the velocity.</summary>
    public bool Jumped { get; private set; }

    /// <summary>The part of the last step that the reported velocity does not account for.</summary>
    public Vec3 Surprise { get; private set; }

    public Vec3 Derived { get; private set; }

    /// <summary>Of <see cref="Derived"/>, behind the sample.</summary>
    public double Lag { get; private set; }

    /// <summary>The velocity that the pose has lately had beyond the reported one.</summary>
    public Vec3 Unreported { get; private set; }

    /// <summary>How much of that may be noise.</summary>
    public double UnreportedNoise => SlowCutoff * (tolerance / 8 + 2 * Noise);

    /// <summary>Of the pose, as the length of a vector; zero until it is known.</summary>
    public double Noise { get; private set; }

    /// <summary>The way made lately, with a memory of a second.</summary>
    public Vec3 Wander { get; private set; }

    public void Doubt() => (IsDoubted, _agreed) = (true, 0);

    /// <summary>Starts afresh after a gap, from a velocity.</summary>
    public void Interrupt(Vec3 velocity)
    {
        (_travel, _claimed, _jump, Surprise, Unreported) = (default, default, default, default, default);
        (Derived, Disagrees) = (velocity, false);
    }

    /// <param name="step">Of the pose.</param>
    /// <param name="before">The velocity reported at its start.</param>
    /// <param name="after">And at its end.</param>
    /// <param name="dt">s.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(Vec3 step, Vec3 before, Vec3 after, double dt)
    {
        Vec3 claimed = dt / 2 * (before + after);
        Vec3 surprise = step - claimed;
        double outlier = tolerance + 2 * NoiseMargin * Noise + 30 * dt * dt;
        bool undone = (surprise + _jump).Norm < surprise.Norm / 2;
        bool jumps = !undone && _jump == default && _samples >= LeastSamples && surprise.Norm > outlier
            && (step - dt * Derived).Norm > outlier;

        // The way back from a glitch is no motion either.
        (step, surprise) = undone ? (step + _jump, surprise + _jump) : (step, surprise);
        (Jumped, _jump) = (jumps || undone, jumps ? surprise : default);
        if (jumps)
        {
            return;
        }

        NoteNoise(surprise);
        double keep = memory / (memory + dt);
        _travel = keep * (_travel + step);
        _claimed = keep * (_claimed + claimed);
        Unreported += Scalar.Smoothing(SlowCutoff, dt) * (1 / dt * surprise - Unreported);
        Wander = 1 / (1 + dt) * (Wander + step);

        // Samples that are too slow for a ringing or a blow cannot add up to the way made.
        _roughness = keep * (_roughness + dt / 3 * Math.Min((after - before).Norm, 10 * tolerance / memory));
        double cutoff = Math.Clamp(noisiest / (Noise + 1e-9), fastest / 8, fastest);
        Derived += Scalar.Smoothing(cutoff, dt) * (1 / dt * step - Derived);
        Lag = dt / 2 + 1 / cutoff;
        Judge(dt);
    }

    /// <summary>Differenced once more, so that a velocity that is steadily wrong does not pass for noise.</summary>
    private void NoteNoise(Vec3 surprise)
    {
        Vec3 change = surprise - Surprise;
        _samples = Math.Min(_samples + 1, 8 * LeastSamples);
        _variance += (change.Dot(change) / 6 - _variance) / _samples;
        (Surprise, Noise) = (surprise, Math.Sqrt(_variance));
    }

    private void Judge(double dt)
    {
        double difference = (_travel - _claimed).Norm;
        double motion = Math.Max(_travel.Norm, _claimed.Norm);
        double floor = tolerance + NoiseMargin * Noise;
        Disagrees = _samples >= LeastSamples && difference > floor + _roughness + Share * motion;
        _agreed = difference > floor / 2 + Share / 2 * motion ? 0 : motion > floor ? _agreed + dt : _agreed;
        IsDoubted = Disagrees || (IsDoubted && _agreed < Probation);
    }
}
