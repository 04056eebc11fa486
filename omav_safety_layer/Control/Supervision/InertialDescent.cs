namespace Omav.Control;

/// <summary>
/// What a descent on the IMU does about the IMU's drift, which grows with the square of time. It could stall the
/// descent, so that gathers speed. It could take the tool into a wall, so the vehicle retreats from one ever faster.
/// </summary>
internal sealed class InertialDescent
{
    /// <summary>
    /// After sinking this long, in s, the descent gathers speed at this rate, in m/s², by up to this, in m/s.
    /// </summary>
    private static readonly (double After, double Rate, double Most) Hurry = (4, 0.06, 0.3);

    /// <summary>Likewise, for one that is still not down: the drift may have undone that, and be lifting it.</summary>
    private static readonly (double After, double Rate, double Most) Overdue = (13, 0.06, 1.7);

    /// <summary>
    /// The retreat starts at this speed, in m/s, and gains at this rate, in m/s², up to this, in m/s.
    /// </summary>
    private static readonly (double First, double Rate, double Most) Retreat = (0.18, 0.03, 0.33);

    /// <summary>
    /// Between these times, in s, it is clear and the drift is still small, so it slows at this rate, in m/s², to this
    /// speed, in m/s. More would trip it over its legs.
    /// </summary>
    private static readonly (double From, double To, double Rate, double Speed) Respite = (1.5, 3.5, 0.15, 0.15);

    /// <summary>Wind does not twist the vehicle by this much, in rad, so its tool is being dragged.</summary>
    private const double Dragged = 0.09;

    /// <summary>
    /// Between these times, in s, a retreat that is slower than this, in m/s, is held back by a wind on the surface.
    /// </summary>
    private static readonly (double From, double To, double Speed) Pinned = (0.6, 3, 0.04);

    /// <summary>In either case it gets away at this rate, in m/s², and up to this speed, in m/s.</summary>
    private static readonly (double Rate, double Most) Escape = (1, 0.6);

    /// <summary>Turbulence does not take the vehicle off its course this fast, m/s.</summary>
    private const double Carried = 0.2;

    /// <summary>What is left of the IMU's biases, at worst: m/s², and g times the gyroscope's, m/s³.</summary>
    private static readonly (double Acceleration, double Jerk) Residue = (0.02, 0.006);

    /// <summary>
    /// If it has sunk freely for this long, in s, and then seems to move this fast while it is held up, in m/s, it came
    /// down with that much drift.
    /// </summary>
    private static readonly (double After, double Speed) Skid = (7, 0.35);

    private Vec3 _awayWorld;
    private Vec3 _retreatWorld;
    private Vec3 _shoveWorld;
    private double _elapsed;
    private double _sunkFor;

    /// <summary>To add to the speed of the descent, m/s.</summary>
    public double Haste => Gathered(Hurry) + Gathered(Overdue);

    /// <summary>The most that the estimate of the velocity may be off by now, m/s.</summary>
    public double LargestDrift => (Residue.Acceleration + Residue.Jerk * _elapsed / 2) * _elapsed;

    /// <inheritdoc cref="Touchdown.MaySkid"/>
    public bool MaySkid { get; private set; }

    /// <summary>Whether it has lasted so long that the vehicle must get ready to stand.</summary>
    public bool IsInEarnest => _elapsed > 1;

    /// <summary>The velocity to keep sideways, m/s.</summary>
    public Vec3 RetreatWorld { get; private set; }

    /// <param name="awayWorld">From a surface that the tool is on, of unit length; or zero.</param>
    public void Begin(Vec3 awayWorld)
    {
        (_awayWorld, MaySkid) = (awayWorld with { Z = 0 }, false);
        (_retreatWorld, _shoveWorld, _elapsed, _sunkFor) = (Retreat.First * _awayWorld, default, 0, 0);
    }

    /// <summary>
    /// What may be learnt of a force. An estimate that drifts into a wall would take that for wind, so a sideways load
    /// counts only if it carries the vehicle off faster than the estimate can have drifted.
    /// </summary>
    /// <param name="observedWorld">N.</param>
    /// <param name="loadWorld">What is being compensated, N.</param>
    /// <param name="velocityWorld">m/s.</param>
    public Vec3 Believable(Vec3 observedWorld, Vec3 loadWorld, Vec3 velocityWorld)
    {
        Vec3 astray = (velocityWorld - RetreatWorld) with { Z = 0 };
        bool carried = astray.Norm > Carried + LargestDrift && (observedWorld - loadWorld).Dot(astray) > 0;
        return carried ? observedWorld : loadWorld with { Z = observedWorld.Z };
    }

    /// <param name="twisted">The attitude's error, rad.</param>
    /// <param name="shoveWorld">The external force less the usual one, N.</param>
    /// <param name="velocityWorld">m/s.</param>
    /// <param name="settling">Whether the vehicle seems to be on the ground.</param>
    /// <param name="dt">s.</param>
    public void Update(double twisted, Vec3 shoveWorld, Vec3 velocityWorld, bool settling, double dt)
    {
        _elapsed += dt;
        _sunkFor += settling ? 0 : dt;
        MaySkid |= settling && _sunkFor > Skid.After && (velocityWorld with { Z = 0 }).Norm > Skid.Speed;
        _shoveWorld += Scalar.Smoothing(5, dt) * ((shoveWorld with { Z = 0 }) - _shoveWorld);
        double speed = _retreatWorld.Norm;
        bool pinned = _elapsed > Pinned.From && _elapsed < Pinned.To
            && velocityWorld.Dot(_awayWorld) < Pinned.Speed * _awayWorld.Norm;
        if ((pinned || twisted > Dragged) && !settling)
        {
            Vec3 way = pinned ? _awayWorld : _shoveWorld.NoLongerThan(1);
            _retreatWorld = (_retreatWorld + Escape.Rate * dt * way).NoLongerThan(Escape.Most);
        }
        else if (_elapsed > Respite.From && _elapsed < Respite.To)
        {
            _retreatWorld = _retreatWorld.NoLongerThan(Math.Max(Respite.Speed, speed - Respite.Rate * dt));
        }
        else if (speed > Retreat.First / 3 && speed < Retreat.Most)
        {
            _retreatWorld = (1 + Retreat.Rate * dt / speed) * _retreatWorld;
        }

        RetreatWorld = settling ? default : _retreatWorld;
    }

    private double Gathered((double After, double Rate, double Most) ramp) =>
        Math.Clamp(ramp.Rate * (_sunkFor - ramp.After), 0, ramp.Most);
}
