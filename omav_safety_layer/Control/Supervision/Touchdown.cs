namespace Omav.Control;

/// <summary>
/// Ends a descent. No threshold decides that the vehicle has landed: once it will not sink, its thrust is taken away
/// little by little, and given back if it does sink. A hand carries it too, but lets it tip or turn, which the ground
/// does not; so it is asked to turn a little meanwhile. The rotors can only stop on something that it stands on.
/// </summary>
internal sealed class Touchdown
{
    /// <summary>A vehicle that is this far above where it is being led, in m, may be on the ground.</summary>
    private const double Behind = 0.1;

    /// <summary>In shares of the thrust a second.</summary>
    private const double Unloading = 0.7;

    private const double Reloading = 5;

    /// <summary>Sinking this much faster than when the unloading began, in m/s, it is not carried.</summary>
    private const double Falling = 0.12;

    /// <summary>Of the speed that a fall is measured from, rad/s. An inertial estimate drifts.</summary>
    private const double RestCutoff = 0.5;

    /// <summary>Leaning this much more than it lately did, in rad, it does not stand.</summary>
    private const double Tipping = 0.15;

    /// <summary>Asked of a vehicle that has no thrust left, rad. Even smooth legs hold against that.</summary>
    private const double LargestProbe = 0.2;

    /// <summary>Having turned this far about the vertical, in rad, it does not stand.</summary>
    private const double Turned = 0.05;

    /// <summary>After a fall it waits this long, in s: it may have met a lift that the bias must learn.</summary>
    private const double Pause = 2.5;

    private double _restingSpeed;
    private double _pausedFor;
    private Rotation _unloadedFrom = Rotation.Identity;
    private double _leastLean = Math.PI;

    /// <summary>Of the thrust, from 1 to 0.</summary>
    public double Share { get; private set; } = 1;

    /// <summary>
    /// Whether the vehicle may be skidding, on an estimate that has drifted. It then turns on the ground too, and gets
    /// faster with every pause, so whatever carries it level will do.
    /// </summary>
    public bool MaySkid { get; set; }

    /// <summary>The turn about the vertical to ask for, rad.</summary>
    public double Probe => MaySkid ? 0 : LargestProbe * (1 - Share);

    /// <summary>Whether it does not sink as it is led.</summary>
    public bool IsHeldUp { get; private set; }

    /// <summary>Whether it last got its thrust back for turning or tipping, and not for sinking as on a lift.</summary>
    public bool IsInHand { get; private set; }

    public bool HasLanded => Share == 0;

    public void Reset() =>
        (Share, IsHeldUp, IsInHand, MaySkid, _leastLean, _pausedFor) = (1, false, false, false, Math.PI, 0);

    /// <param name="lead">How far below the vehicle it is being led, m.</param>
    /// <param name="climb">Its speed upwards, m/s.</param>
    /// <param name="attitude">Now.</param>
    /// <param name="dt">s.</param>
    public void Update(double lead, double climb, in Rotation attitude, double dt)
    {
        // A rebound from the legs is no rest, and neither is a fall that is still being caught.
        _restingSpeed += Scalar.Smoothing(Share == 1 ? 10 * RestCutoff : RestCutoff, dt) * (climb - _restingSpeed);
        double lean = attitude.TiltTo(Rotation.Identity);
        _unloadedFrom = Share == 1 ? attitude : _unloadedFrom;
        bool turns = Math.Abs(FrameCorrection.HeadingBetween(_unloadedFrom, attitude).Z) > Turned / 2;

        // A lean that full thrust has not righted is slowly taken as given, so that it can land on a slope.
        _leastLean = Math.Min(_leastLean + (Share == 1 ? Tipping / 5 * dt : 0), lean);
        IsHeldUp = lead > Behind;
        bool stands = lean < _leastLean + Tipping && (MaySkid || !turns);
        bool tries = IsHeldUp && (MaySkid || _pausedFor <= 0);
        bool carried = tries && stands && climb > Math.Min(_restingSpeed, 0) - Falling;
        IsInHand = IsHeldUp && (tries && !carried ? !stands : IsInHand);
        _pausedFor = !carried && Share < 0.85 ? Pause : _pausedFor - dt;
        Share = Math.Clamp(Share + (carried ? -Unloading : Reloading) * dt, 0, 1);
    }
}
