namespace Omav.Control;

/// <summary>
/// The ways of flying that the supervisor chooses between. It keeps what they need up to date while another one flies,
/// so that each can take over without a jump. Times are in ns, and steps in s.
/// </summary>
internal sealed class Helm(RigidBody body, Allocator allocator, OdometryInput odometry, IFlightLog log)
{
    /// <summary>Of the weight, while the vehicle waits: no usual error of mass or thrust makes it lift off.</summary>
    public const double SittingShare = 0.7;

    /// <summary>
    /// From what was struck or pushed on, m: enough to be clear of it, and too short to gather speed.
    /// </summary>
    private const double BackOffDistance = 0.15;

    /// <summary>For that, before sinking past a surface, s.</summary>
    private const double BackOffTime = 0.7;

    /// <summary>A hold learns a load only once that has moved it this far, in m or rad.</summary>
    private const double CarriedOff = 0.05;

    /// <summary>A steady force of more than this, in N, that moves nothing is on a surface.</summary>
    private const double Leaning = 2.5;

    /// <summary>A smaller force, in N, tells no direction.</summary>
    private const double Faint = 0.3;

    /// <summary>The most of a hand's lift that is learnt, N. The same presses slipping legs on the ground.</summary>
    private const double HandLift = 3;

    /// <summary>Leaning further than this, in rad, it would miss its legs, so it levels before it sinks.</summary>
    private const double SteepestLanding = 0.6;

    /// <summary>
    /// Blind just off the ground, it sinks at this speed, in m/s, is down by this time, in s, and then loses its thrust
    /// at this rate, in shares a second.
    /// </summary>
    private static readonly (double Speed, double Time, double Rate) SettingDown = (0.45, 0.9, 1.2);

    private readonly CollisionReflex _reflex = new();
    private readonly RotorWatch _rotors = new(body, allocator, log);
    private readonly LatencyPredictor _predictor = new(body);
    private readonly LoadEstimator _load = new();
    private readonly PoseHold _hold = new(body);
    private readonly HeldWrench _held = new();
    private readonly LightTouch _touch = new();
    private readonly BlindFlight _blind = new(body);
    private readonly InertialDescent _descent = new();
    private readonly Touchdown _touchdown = new();
    private PilotSettings _settings;
    private BodyState _state = new(default, Rotation.Identity, default);
    private long _seenAt;
    private Vec3 _pressWorld;
    private Vec3 _answerWorld;
    private Vec3 _pushedWorld;
    private bool _leans;
    private double _leanedFor;
    private double _backingOff;
    private double _liftWhenFree;
    private bool _coasting;
    private bool _carriedOff;
    private double? _settingDownFor;

    public Actuation Actuation { get; } = new(body, allocator);

    /// <summary>Of the weight that the rotors carry while they spool, from 0 to 1.</summary>
    public double Share { get; private set; }

    /// <summary>What the force sensor reads, in the body frame: N·m.</summary>
    public Vec3 ToolTorque { get; set; }

    /// <summary>What the tool is commanded to exert, N.</summary>
    public Vec3 PushBody { get; set; }

    public LaunchPad Pad { get; } = new();

    public bool HasLanded => _touchdown.HasLanded || BlindShare == 0;

    /// <inheritdoc cref="CollisionReflex.Force"/>
    public double CollisionForce => _reflex.Force;

    /// <summary>Whether what the envelope observes is the work of our commands.</summary>
    public bool FeelsForces => Envelope.Bounds.Enabled && !_settings.OpenLoop;

    private double BlindShare => Math.Clamp(1 - SettingDown.Rate * (_settingDownFor - SettingDown.Time) ?? 1, 0, 1);

    private SafetyEnvelope Envelope => Actuation.Envelope;

    /// <summary>From the surface that the tool is on, of unit length; zero if it is on none.</summary>
    private Vec3 AwayWorld => _leans && IntoWorld.Norm > Faint ? -1 / IntoWorld.Norm * IntoWorld : default;

    /// <summary>A tail wind can do all of the pushing, so the command tells better than the vehicle's force.</summary>
    private Vec3 IntoWorld => _pushedWorld == default ? _pressWorld : _pushedWorld;

    public void Configure(in PilotSettings settings)
    {
        _settings = settings;
        _hold.Configure(settings);
    }

    /// <summary>Takes the odometry's latest sample.</summary>
    /// <param name="aloft">Whether the rotors have carried the vehicle since the sample before.</param>
    /// <param name="pushing">Whether the steady part of the wrench goes into a surface, and not into motion.</param>
    /// <param name="now">The node's clock.</param>
    /// <param name="dt">s.</param>
    /// <returns>Whether the vehicle has just been struck.</returns>
    public bool Observe(bool aloft, bool pushing, long now, double dt)
    {
        if (!odometry.IsContinuous || !aloft)
        {
            Envelope.Observer.Interrupt();
            _reflex.Interrupt();
        }

        (Envelope.Latency, Envelope.Wait) = (odometry.Latency, 2 * odometry.Linger);
        (Envelope.InBunch, Envelope.SpeedAllowance) = (odometry.Arrivals.InBunch, 0);
        Sense(odometry.State, now, dt, remember: aloft && !_leans && !Pad.IsTouching);
        if (_rotors.IsOn)
        {
            _rotors.Update(Envelope.ExternalWrench, FeelsForces && aloft && odometry.IsContinuous, dt);
        }

        Vec3 biasWorld = _state.Attitude.Rotate(Actuation.Bias.Linear);
        double share = Scalar.Smoothing(3, dt);
        _pressWorld += share * (_state.Attitude.Rotate(Actuation.Wrench.Linear) - _pressWorld);
        _answerWorld += share * (biasWorld - Envelope.Observer.External.Linear - _answerWorld);
        _leans = pushing || (_pressWorld with { Z = 0 }).Dot(_answerWorld) > Leaning * Leaning;

        // A push that fades, or turns into a pull, leaves the surface where it was.
        Vec3 push = pushing ? _state.Attitude.Rotate(PushBody) : default;
        _pushedWorld = !pushing ? default : push.Norm > Faint && push.Dot(_pushedWorld) >= 0 ? push : _pushedWorld;
        _leanedFor = _leans && !pushing ? _leanedFor + dt : Math.Clamp(_leanedFor - dt, 0, 2);
        bool struck = FeelsForces && _reflex.Update(
            Envelope.Observer, biasWorld, _settings.CollisionForce, dt, _state.Attitude.Rotate(Vec3.Up).Z);
        if (FeelsForces && _reflex.IsInBlow)
        {
            // Braking against a blow would be a lunge at what was struck.
            Envelope.Observer.Forget(biasWorld);
        }

        return struck;
    }

    /// <summary>Call after each command, whichever way it was flown.</summary>
    public void NoteCommand(long now) => _predictor.OnApplied(Actuation.Wrench, now);

    public void Stop()
    {
        Actuation.Stop();
        _held.Reset();
        _touch.Reset();
        _touchdown.Reset();
        Pad.Forget();
        (Share, _settingDownFor) = (0, null);
    }

    /// <summary>Raises the thrust towards a share of the weight.</summary>
    public void Spool(double target, double dt)
    {
        Share = Math.Min(target, Share + dt / _settings.SpoolTime);
        Actuation.FlyOpenLoop(_state, default, default, dt, Share);
    }

    public void Follow(in PilotCommand command, double dt)
    {
        (Actuation.Bias, Envelope.OpenBelow, _settingDownFor) = (command.Bias, false, null);
        Actuation.Fly(_state, command.Wrench, command.Jerk, dt);
    }

    /// <summary>From now on, <see cref="Hold"/> holds the present pose.</summary>
    public void TakeOver() => TakeOver(awayWorld: default);

    /// <summary>From now on, <see cref="Hold"/> holds a pose away from what was struck.</summary>
    public void BackOff() => TakeOver(_reflex.AwayWorld);

    /// <summary>Likewise, away from a surface that is being pushed on, so that the vehicle can sink past it.</summary>
    public void LetGo() => TakeOver(AwayWorld);

    /// <param name="floor">The height to sink to, m. At minus infinity it lands.</param>
    /// <param name="now">The node's clock.</param>
    /// <param name="dt">s.</param>
    public void Hold(double floor, long now, double dt)
    {
        if (double.IsNegativeInfinity(floor))
        {
            _hold.Level(dt);
        }

        BodyState present = _predictor.Predict(_state, now, odometry.Age, odometry.Linger);
        Sink(present, floor, _settings.LandingSpeed, dt, blind: false);
    }

    /// <summary>The odometry is gone.</summary>
    public void BeginDescent(long now)
    {
        if (odometry.Inertial.IsUsable(now))
        {
            Envelope.Observer.Interrupt();
            (_state, Envelope.Latency, Envelope.Wait, Envelope.InBunch) = (odometry.Inertial.State, 0, 0, false);
            _descent.Begin(AwayWorld);
            LetGo();
        }
        else
        {
            Coast(now);
        }
    }

    /// <returns>Whether an IMU guides it.</returns>
    public bool Descend(long now, double dt)
    {
        if (!_coasting && !odometry.Inertial.IsUsable(now))
        {
            Coast(now);
        }
        else if (_coasting && odometry.Inertial.IsUsable(now))
        {
            BeginDescent(now);
        }

        if (_coasting)
        {
            Actuation.Bias = _blind.HeldBody;
            _settingDownFor += dt;
            double speed = _settingDownFor is null ? _settings.DescentSpeed : SettingDown.Speed;
            Vec6 wrench = _blind.Steer(speed, _settings.HoldWrenchLimit);
            Actuation.FlyBlind(_blind.Predicted, wrench, dt, BlindShare, _hold.JerkLimit);
            _blind.Advance(Actuation.Wrench, dt);
            return false;
        }

        Sense(odometry.Inertial.State, now, dt, remember: _backingOff <= 0 && _touchdown.Share == 1);
        if (_descent.IsInEarnest)
        {
            _hold.Level(dt);
        }

        Vec3 shove = Envelope.Observer.External.Linear - _load.Steady.Estimate.Linear;
        _descent.Update(_hold.Error.Angular.Norm, shove, Envelope.Observer.Twist.Linear, _touchdown.IsHeldUp, dt);
        _touchdown.MaySkid = _descent.MaySkid;

        // What seems to move a vehicle that is held up is the estimate's drift. Braking that would drag it along.
        // More than that is real: a wind slides it over the ground, or a hand has let go and it has yet to sink.
        Vec3 level = Envelope.Observer.Twist.Linear with { Z = 0 };
        Vec3 coasting = _touchdown.IsHeldUp ? level.NoLongerThan(_descent.LargestDrift) : default;
        _hold.Drift(_state.PositionWorld, _descent.RetreatWorld + coasting);
        Envelope.SpeedAllowance = _descent.Haste + _descent.RetreatWorld.Norm / 2 + coasting.Norm;
        Sink(_state, double.NegativeInfinity, _settings.DescentSpeed, dt, blind: true);
        return true;
    }

    private void Sense(in BodyState state, long now, double dt, bool remember)
    {
        (_state, _seenAt) = (state, now);
        Envelope.Observe(state, dt);
        if (remember)
        {
            _held.Add(Envelope.Observer.External, dt);
            _touch.Add(Envelope.Observer.External.Angular, ToolTorque, Envelope.Speed, dt);
        }
    }

    private void TakeOver(Vec3 awayWorld)
    {
        _hold.Engage(_state.PositionWorld + BackOffDistance * awayWorld, _state.Attitude, Actuation.Wrench);
        _load.Turn(_state.Attitude);
        _load.Reset(Actuation.Bias);
        _touchdown.Reset();
        (_backingOff, _leans) = (awayWorld == default ? 0 : BackOffTime, false);
        (_coasting, _carriedOff, _settingDownFor) = (false, false, null);
    }

    private void Sink(in BodyState state, double floor, double speed, double dt, bool blind)
    {
        bool lands = double.IsNegativeInfinity(floor) && speed > 0;
        speed = speed > 0 ? Math.Min(speed, Envelope.Bounds.Speed) + (blind ? _descent.Haste : 0) : 0;
        _backingOff -= dt;
        if (_backingOff <= 0 && !(lands && _hold.Lean > SteepestLanding))
        {
            _hold.Lower(floor, state.PositionWorld.Z, speed, dt);
        }

        double lead = lands && !_settings.OpenLoop ? state.PositionWorld.Z - _hold.PositionWorld.Z : 0;
        _touchdown.Update(lead, Envelope.Observer.Twist.Linear.Z, _state.Attitude, dt);
        _hold.Probe = _touchdown.Probe;

        // Nothing upstream estimates the bias now, and a load beyond the hold's limit would carry the vehicle off.
        // A force that moves nothing may be the surface that it was pushing on, and must not be answered.
        Vec3 turning = Envelope.Observer.External.Angular - _load.Steady.Trusted.Angular;
        Vec6 wrench = _hold.Update(state, dt, FeelsForces && turning.Norm > Leverage.Turning * body.MeanMoment);
        _carriedOff |= _hold.Error.Dot(_hold.Error) > CarriedOff * CarriedOff;
        if (Envelope.Bounds.Enabled)
        {
            _load.Turn(_state.Attitude);
            _liftWhenFree = _touchdown.IsHeldUp ? _liftWhenFree : _load.Steady.Estimate.Linear.Z;
            if (_carriedOff && _touchdown.Share == 1)
            {
                (Vec3 force, Vec3 velocity) = (Envelope.Observer.External.Linear, Envelope.Observer.Twist.Linear);
                force = blind ? _descent.Believable(force, _load.Steady.Estimate.Linear, velocity) : force;

                // A hand answers any thrust that is taken away, and would leave the vehicle to fall when it opens.
                force = _touchdown.IsInHand ? force with { Z = Math.Min(force.Z, _liftWhenFree + HandLift) } : force;
                var external = new Vec6(_state.Attitude.Unrotate(force), Envelope.Observer.External.Angular);
                _load.Update(new(external, _state.TwistBody, _hold.Error, Envelope.Correction), dt);
            }

            Actuation.Bias = _load.BiasBody;
        }

        Envelope.OpenBelow = lands;
        Actuation.Fly(_state, wrench, _hold.Jerk, dt, _touchdown.Share);
    }

    private void Coast(long now)
    {
        // The bias leaves out a push, which ends now. It is a poor guess at the torque, so that is from before,
        // unless something else has had the vehicle since.
        Vec6 bias = new(_state.Attitude.Rotate(Actuation.Bias.Linear), Actuation.Bias.Angular);
        Vec6? earlier = _leanedFor < 1 ? _held.Mean(bias.Linear.Z) : null;
        Vec3 away = AwayWorld;
        Vec6 held = earlier is not { } mean ? bias
            : away == default ? mean
            : new(bias.Linear, _touch.Without(mean.Angular));
        held = !Pad.IsLow ? held
            : Pad.IsTouching ? new(bias.Linear, Envelope.Observer.External.Angular)
            : Envelope.Observer.External;

        // The last command has stayed in force since the last sample.
        double gap = Math.Min(TimeBase.Seconds(now - _seenAt), 1);
        Vec6 whole = Actuation.Wrench - Actuation.Bias;
        whole = new(_state.Attitude.Rotate(whole.Linear), whole.Angular);
        Vec6 unbalanced = away == default ? whole + held : default;
        Vec6 before = away == default ? Envelope.TwistUnder(held) : Envelope.Observer.Twist;
        Vec6 twist = before + gap * (body.Inertia.Reciprocal() * unbalanced);
        Rotation attitude = _state.Attitude * Rotation.FromRotationVector(gap / 2 * (before + twist).Angular);
        _blind.Begin(attitude, twist, held, away);

        // Just off the ground, nothing has shown yet what holds the vehicle level.
        _settingDownFor = !Pad.IsLow ? null : Pad.IsTouching ? SettingDown.Time : 0;
        _touchdown.Reset();
        (_pressWorld, _answerWorld, _leans, _coasting) = (default, default, false, true);
    }
}
