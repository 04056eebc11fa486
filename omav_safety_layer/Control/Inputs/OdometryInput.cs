namespace Omav.Control;

/// <summary>
/// Turns odometry samples into states that can be trusted, in ENU and FLU. Both nodes that read odometry have one, so
/// that allocation needs nothing upstream to hold the vehicle.
/// </summary>
internal sealed class OdometryInput
{
    /// <summary>A twist that disagrees is counted this often, in s, which is enough to tell the cause.</summary>
    private const double DiagnosisTime = 0.7;

    /// <summary>No prediction reaches further, s.</summary>
    private const double LongestLatency = 0.2;

    private readonly TimeBase _time;
    private readonly MotionGate _motion;
    private readonly TwistDiagnosis _diagnosis = new();
    private readonly IFault _invalid;
    private readonly IFault _outOfOrder;
    private readonly IFault _restamped;
    private readonly IFault _timeReset;
    private readonly IFault _stale;
    private readonly IFault _jumped;
    private readonly IFault _relocated;
    private readonly IFault _frozen;
    private readonly IFault _twistMismatch;
    private readonly IFault _upsideDown;
    private readonly Episode _wrongRate;
    private readonly Episode _clockStopped;
    private OdometrySettings _settings;
    private StuckStamps _stuck;
    private double _seconds;
    private double? _diagnosedFor;
    private (bool Linear, bool Angular) _disagreed;
    private OdometrySample _last;
    private bool _seenAny;

    public OdometryInput(OdometrySettings settings, TimeBase time, IFlightLog log)
    {
        settings.Validate();
        (_settings, _time) = (settings, time);
        _motion = new() { LargestJump = settings.LargestJump, Twist = new() { AlwaysDerives = settings.DeriveTwist } };
        _invalid = log.Declare(
            "odometry_invalid", "dropped odometry with an impossible value or a non-unit quaternion");
        _outOfOrder = log.Declare("odometry_out_of_order", "skipped odometry whose stamp repeats or is out of order");
        _restamped = log.Declare("odometry_stamps_stuck", "the odometry's stamps do not advance; timing it by arrival");
        _timeReset = log.Declare("time_reset", "time went back; starting afresh");
        _jumped = log.Declare("odometry_jump", "dropped odometry that jumped");
        _relocated = log.Declare("odometry_relocated", "the odometry jumped for good; the vehicle stays where it is");
        _frozen = log.Declare("odometry_frozen", "dropped odometry that repeats its pose; tracking seems lost");
        _twistMismatch = log.Declare(
            "odometry_twist_mismatch", "the odometry's twist disagrees with its pose, and is derived from that");
        _stale = log.Declare("odometry_stale", "dropped odometry that is older than odometry.max_age; check its link");
        _upsideDown = log.Declare(
            "odometry_upside_down", "the odometry starts upside down; check odometry.convention and odometry.rpy");
        Episode Lasting(string kind, string explanation) => new(log.Declare(kind, explanation), patience: 0);
        _wrongRate = Lasting(
            "odometry_clock_rate", "the odometry's stamps do not keep pace with the clock; check use_sim_time");
        _clockStopped = Lasting(
            "clock_stopped", "the clock stands still while odometry arrives; check use_sim_time and /clock");
        Inertial = new(log);
    }

    public ArrivalWatch Arrivals { get; } = new();

    public InertialNavigator Inertial { get; }

    public TwistCheck Twist => _motion.Twist;

    /// <inheritdoc cref="MotionGate.Grounded"/>
    public bool Grounded
    {
        set => _motion.Grounded = value;
    }

    /// <summary>The last accepted sample, without the jumps.</summary>
    public BodyState State => _motion.State;

    /// <inheritdoc cref="MotionGate.JumpWorld"/>
    public Vec3 JumpWorld => _motion.JumpWorld;

    /// <summary>Takes a pose of the odometry's present frame to the one flown in.</summary>
    public FrameCorrection Correction => _motion.Correction;

    /// <inheritdoc cref="MotionGate.IsContinuous"/>
    public bool IsContinuous => _motion.IsContinuous && _time.Unbroken;

    /// <inheritdoc cref="MotionVerdict.Found"/>
    public bool JustFound { get; private set; }

    /// <summary>How old the last sample is, as far as that is to be made up for: s.</summary>
    public double Age => _settings.CompensateLatency ? WholeAge : 0;

    /// <summary>How much longer than usual a command will stay in force, on average: s.</summary>
    public double Linger => _settings.CompensateLatency ? Arrivals.Wait / 2 : 0;

    /// <summary>What the link adds to the loop's lag, s.</summary>
    public double Latency => _settings.CompensateLatency ? Arrivals.Delay + _settings.HiddenDelay : 0;

    /// <summary>Whether the samples are so far behind the clock that they are old, or the clock is another.</summary>
    public bool SeemsOld => _settings.LargestAge > 0 && Arrivals.Offset < ArrivalWatch.AnotherClock
        && Arrivals.Offset > Math.Min(_settings.LargestAge, ArrivalWatch.LongestDelay);

    /// <summary>Whether the twist has lately been shown to be wrong.</summary>
    public bool TwistIsWrong => _disagreed != (false, false) || (_diagnosedFor is not null && Twist.Disagrees);

    public bool IsNed => _settings.Ned;

    /// <summary>The frame that the odometry reports, in the body frame.</summary>
    public RigidTransform Mounting => new(_settings.SensorPositionBody, _settings.BodyFromSensor);

    /// <summary>Whether <see cref="Mounting"/> has changed since the last accepted sample.</summary>
    public bool IsRemounted { get; private set; }

    private double WholeAge => Math.Min(Arrivals.Age + _settings.HiddenDelay, LongestLatency);

    /// <summary>Changes <see cref="Mounting"/>. The state leaps, and the next one does not follow on from it.</summary>
    public void Mount(in RigidTransform mounting)
    {
        if (mounting == Mounting)
        {
            return;
        }

        _settings = _settings with { SensorPositionBody = mounting.Position, BodyFromSensor = mounting.Turn };
        _motion.Reset();
        Inertial.Forget();
        (_diagnosedFor, _disagreed, IsRemounted) = (null, (false, false), true);
        _diagnosis.Reset();
        if (_seenAny && _settings.TryRead(_last, out BodyState state))
        {
            _motion.Judge(state, _seconds);
            _motion.Reset();
        }
    }

    /// <summary>After a restart in flight, takes over the jumps that another node has seen.</summary>
    public void Adopt(in FrameCorrection correction)
    {
        if (Correction.IsNone && !correction.IsNone && correction.World.IsUnit && correction.Body.IsUnit
            && correction.ShiftWorld.Norm < Scalar.Largest)
        {
            _motion.Reset(correction);
            (_motion.Grounded, IsRemounted) = (false, true);
        }
    }

    /// <summary>Begins a pass of the time base, if the sample can be believed.</summary>
    public bool TryAccept(in OdometrySample sample, long now)
    {
        if (!_settings.TryRead(sample, out BodyState state))
        {
            _invalid.Count();
            return false;
        }

        // A publisher that leaves the stamp at zero gets the time of arrival.
        long stamp = _stuck.Mend(sample.Stamp == 0 ? now : sample.Stamp, sample.Position, now);
        if (_stuck.AreStuck)
        {
            _restamped.Count();
        }

        if (!IsTimely(stamp, now))
        {
            return false;
        }

        bool hasImu = Inertial.IsUsable(now);
        Twist.AngularAcceleration = hasImu ? Inertial.AngularAcceleration : default;
        MotionVerdict verdict = _motion.Judge(state, _seconds, hasImu ? Inertial.State.Attitude : null);
        FaultOf(verdict)?.Count();
        JustFound = verdict == MotionVerdict.Found || IsRemounted;
        if (verdict is MotionVerdict.Jumped or MotionVerdict.Frozen || !_time.TryAdvance(stamp, now))
        {
            return false;
        }

        if (!_seenAny && state.Attitude.Rotate(Vec3.Up).Z < -0.5)
        {
            _upsideDown.Count();
        }

        (_seenAny, _last, IsRemounted) = (true, sample, false);
        if (!IsContinuous)
        {
            Inertial.Interrupt();
        }

        Inertial.Correct(State, WholeAge, _time.Step, now);
        Diagnose(sample);
        return true;
    }

    private bool IsTimely(long stamp, long now)
    {
        switch (_time.Judge(stamp, now))
        {
            case StampVerdict.Skip:
                _outOfOrder.Count();
                return false;
            case StampVerdict.SetBack:
                _outOfOrder.Count();
                Arrivals.Restart();
                return false;
            case StampVerdict.Restart:
                _timeReset.Count();

                // Positions start afresh, but the markers sit on the body as they did.
                _motion.Reset(FrameCorrection.None with { Body = Correction.Body });
                Arrivals.Restart();
                break;
        }

        Arrivals.Note(stamp, now);
        _seconds += Math.Min(Arrivals.Elapsed, 1e3);
        _wrongRate.Update(Arrivals.RateIsWrong, _time.Step);
        _clockStopped.Update(Arrivals.ClockHasStopped, _time.Step);
        bool stale = _settings.LargestAge > 0 && Arrivals.SharesClock && Arrivals.Age > _settings.LargestAge;
        if (stale)
        {
            _stale.Count();
        }

        return !stale;
    }

    private void Diagnose(in OdometrySample sample)
    {
        if (_diagnosedFor is null && !Twist.Disagrees)
        {
            return;
        }

        (_settings with { TwistInWorld = false }).TryRead(sample, out BodyState ifBody);
        (_settings with { TwistInWorld = true, RateInBody = false }).TryRead(sample, out BodyState ifWorld);
        _diagnosis.Add(Twist.Step, State.Attitude, ifBody.TwistBody, ifWorld.TwistBody, _time.Step);
        _disagreed = (_disagreed.Linear || Twist.Linear.Disagrees, _disagreed.Angular || Twist.Angular.Disagrees);
        _diagnosedFor = (_diagnosedFor ?? 0) + _time.Step;
        if (_diagnosedFor < DiagnosisTime)
        {
            return;
        }

        if (_disagreed == (false, false))
        {
            _diagnosedFor = null;
            _diagnosis.Reset();
            return;
        }

        _twistMismatch.Count(_diagnosis.Cause(_disagreed.Linear, _disagreed.Angular, _settings));
        (_diagnosedFor, _disagreed) = (0, (false, false));
    }

    private IFault? FaultOf(MotionVerdict verdict) => verdict switch
    {
        MotionVerdict.Jumped => _jumped,
        MotionVerdict.Relocated => _relocated,
        MotionVerdict.Frozen => _frozen,
        _ => null,
    };
}
