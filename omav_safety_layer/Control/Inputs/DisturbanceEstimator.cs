namespace Omav.Control;

/// <summary>
/// Estimates what acts on the vehicle besides the command, and which part of that is the model's error.
/// </summary>
internal sealed class DisturbanceEstimator(RigidBody body)
{
    /// <summary>Of rotors and servos, s.</summary>
    private const double ActuatorLag = 0.05;

    /// <summary>
    /// For this long into a blow, in s, the bias learns nothing. Sensor and motion show a blow at different times, and
    /// their difference would pass for a load that has gone.
    /// </summary>
    private const double BlowTime = 0.6;

    private readonly LoadEstimator _load = new();
    private readonly ToolContact _tool = new();
    private readonly ArrivalWatch _arrivals = new();
    private Vec6 _contactAsObserved;
    private Vec6 _applied;
    private Vec6 _underWay;
    private Vec6 _delivered;
    private double _touchedFor;
    private double _freeFor;

    /// <summary>What the observer mistakes for an external wrench, because commands act and show late.</summary>
    private Vec6 _late;

    public MomentumObserver Observer { get; } = new(body.Inertia);

    public BiasEstimator Steady => _load.Steady;

    /// <summary>Model error included: N and N·m.</summary>
    public Vec6 External => Observer.Estimate;

    /// <summary>N and N·m.</summary>
    public Vec6 Bias => _load.BiasBody;

    /// <inheritdoc cref="ToolContact.WrenchBody"/>
    public Vec6 Contact => _tool.WrenchBody;

    public Leverage Leverage { get; } = new(body);

    /// <summary>The force of what is in the way, as the tool feels it, or else as the motion shows it: N.</summary>
    public Vec3 ObstacleBody => _tool.IsBlocked ? Contact.Linear : Leverage.ForceBody;

    /// <summary>Its torque likewise, or that of a push: N·m.</summary>
    public Vec3 ContactTorqueBody => Contact == default ? Leverage.TorqueBody : Contact.Angular;

    /// <summary>Whether something is in the vehicle's way, at the tool or elsewhere.</summary>
    public bool IsBlocked => _tool.IsBlocked || Leverage.IsBlocked || _load.IsGripped;

    /// <summary>Carries on from the bias that allocation is compensating.</summary>
    public void Reset(in Vec6 biasInUse)
    {
        _load.Reset(biasInUse);
        Observer.Reset(biasInUse);
        (_underWay, _delivered, _late) = (-1 * biasInUse, -1 * biasInUse, default);
    }

    /// <inheritdoc cref="ToolContact.Tare"/>
    public void Tare() => _tool.Tare();

    /// <param name="pass">The sample.</param>
    /// <param name="applied">What the actuators were given since the last one, without gravity: N and N·m.</param>
    /// <param name="bracing">The envelope's part of that.</param>
    /// <param name="confirmed">Whether allocation has lately said that it applies our command.</param>
    /// <param name="time">Of the passes.</param>
    /// <param name="now">The node's clock, ns.</param>
    public void Update(
        in FilterPass pass, in Vec6 applied, in Vec6 bracing, bool confirmed, TimeBase time, long now)
    {
        if (!time.Unbroken)
        {
            Observer.Reset(Observer.Estimate);
        }

        Vec6 twist = pass.Twist;
        NoteApplied(applied, time, now);
        Observer.Update(twist, _applied, time.Step);
        _load.Turn(pass.Attitude ?? Rotation.Identity);
        _tool.Update(pass.Tool, External.Linear - _load.TrustedForceBody, pass.Pushing, twist.Linear, time.Step);
        _contactAsObserved += Scalar.Smoothing(Observer.Cutoff, time.Step) * (Contact - _contactAsObserved);
        Leverage.Update(confirmed ? External - _late : Bias, _load, pass, time.Step);

        // In a push without a sensor, the contact cannot be told from a model error.
        if (!IsInBlow(time.Step) && confirmed && (pass.Tool.HasValue || !pass.Pushing))
        {
            _load.Update(new(External - _late - _contactAsObserved, twist, pass.PoseError, bracing), time.Step);
        }
    }

    private bool IsInBlow(double dt)
    {
        _freeFor = _tool.IsLoaded || Leverage.IsStruck || Leverage.IsBlocked ? 0 : _freeFor + dt;
        _touchedFor = _freeFor == 0 || (_touchedFor > 0 && _freeFor < 2 * BlowTime) ? _touchedFor + dt : 0;
        return _touchedFor is > 0 and < BlowTime;
    }

    /// <summary>A bias that took the lag for a load would answer it, and so add to the gain of every loop.</summary>
    private void NoteApplied(in Vec6 applied, TimeBase time, long now)
    {
        if (time.Restarted)
        {
            _arrivals.Restart();
        }

        _arrivals.Note(time.Stamp, now);
        _applied = _arrivals.InBunch ? _applied : applied;
        double share = Scalar.Smoothing(2 / (ActuatorLag + _arrivals.Delay), time.Step);
        _underWay += share * (_applied - _underWay);
        _delivered += share * (_underWay - _delivered);
        _late += Scalar.Smoothing(Observer.Cutoff, time.Step) * (_delivered - _applied - _late);
    }
}
