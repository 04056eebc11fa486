namespace Omav.Control;

/// <summary>
/// The end of the chain. It follows commands while they arrive, holds the vehicle from odometry when they do not, and
/// descends when there is no odometry either. It turns what it is told into events, and does what the supervisor's
/// table says. Times are in ns on one clock of the caller's, which need not be the odometry's.
/// </summary>
public sealed class Pilot
{
    /// <summary>How often to call <see cref="OnWatchdog"/>, and so the period of blind commands, ns.</summary>
    public const long WatchdogPeriod = 5_000_000;

    private const int WatchdogTicksPerIdleStatus = 20;

    /// <summary>A vehicle that was flying has landed once it has been still for this long, s.</summary>
    private const double SettlingTime = 5;

    /// <summary>A pilot that was heard from more recently than this, in s, may still be alive.</summary>
    private const double ShortestRespawn = 0.03;

    /// <summary>After this long on the IMU alone, in s, the estimate says nothing, and the timeout begins.</summary>
    private const double LongestGuidance = 60;

    private readonly Supervisor _supervisor = new();
    private readonly TimeBase _time = new();
    private readonly ProtectiveStop _stop = new();
    private readonly Stillness _stillness = new();
    private readonly IFlightLog _log;
    private readonly IFault _invalid;
    private readonly IFault _upstreamTimeout;
    private readonly IFault _odometryTimeout;
    private readonly IFault _collision;
    private readonly IFault _upset;
    private readonly Episode _goalOutside;
    private readonly UpstreamWatch _upstream;
    private readonly Helm _helm;
    private readonly bool _canHover;
    private PilotSettings _settings;
    private PilotCommand _command;
    private long _watchdogTicks;
    private long _descendedAt;
    private double _blindFor;
    private double _unguidedFor;
    private Vec3 _toolForce;
    private Rotation _referenceAttitude = Rotation.Identity;

    /// <summary>A pilot that commands nothing until it is armed or disarmed, or learns that it was flying.</summary>
    public Pilot(RigidBody body, Allocator allocator, OdometrySettings odometry, IFlightLog log)
    {
        _log = log;
        _invalid = log.Declare("jerk_cmd_invalid", "dropped a jerk_cmd that is not finite");
        _upstreamTimeout = log.Declare("upstream_timeout", "");
        _odometryTimeout = log.Declare("odometry_timeout", "");
        _collision = log.Declare("collision_stop", "");
        _upset = log.Declare(
            "upset_at_take_off", "tipped over at take-off; check odometry.convention, odometry.rpy and the wiring");
        _goalOutside = new(
            log.Declare("goal_outside_fence", "the reference is outside envelope.fence; the vehicle stays inside"), 0);
        Odometry = new(odometry, _time, log);
        _upstream = new(_time);
        _helm = new(body, allocator, Odometry, log);
        Settings = new();
        _canHover = allocator.CanProduce(new(body.Gravity(Rotation.Identity), default));

        // The list of checks is built on its first use, which must not be in flight.
        _ = FailedCheck(0);
        if (!_canHover)
        {
            log.Note("the vehicle cannot hover: vehicle.mass is more than vehicle.rotor.max_speed can lift", false);
        }
    }

    /// <summary>The settings; they may change between calls.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A setting is out of range.</exception>
    public PilotSettings Settings
    {
        get => _settings;
        set
        {
            value.Validate();
            _settings = value;
            _helm.Configure(value);
        }
    }

    /// <summary>What is being commanded.</summary>
    public Actuation Actuation => _helm.Actuation;

    /// <summary>As of the latest result.</summary>
    public FlightState State { get; private set; }

    /// <summary>Of the latest result, on the odometry's clock.</summary>
    public long Stamp { get; private set; }

    /// <summary>What the operator wants. Until it is told otherwise, an armed pilot flies.</summary>
    public FlightIntent Intent { get; set; } = FlightIntent.Fly;

    internal Phase Phase { get; private set; }

    internal OdometryInput Odometry { get; }

    /// <summary>Whether the latest command was timely, be it flown or not.</summary>
    internal bool HeardCommand { get; private set; }

    /// <inheritdoc cref="Helm.CollisionForce"/>
    internal double CollisionForce => _helm.CollisionForce;

    /// <summary>Whether an IMU guides the failsafe.</summary>
    internal bool IsGuided { get; private set; }

    internal Rival Rival { get; set; }

    /// <summary>Whether the caller's clock only stands in for one that has stopped.</summary>
    internal bool ClockHasStopped { get; set; }

    /// <summary>Whether something else may be flying the vehicle, as after a restart.</summary>
    internal bool MayBeAloft => Phase is Phase.Stranded or Phase.HandedOver
        ? _stillness.Duration < SettlingTime
        : Phase == Phase.Standby && _stillness.IsMoving;

    /// <summary>The samples of a bunch come before any of their answers can.</summary>
    private double UpstreamTimeout => _settings.UpstreamTimeout + Odometry.Arrivals.Wait;

    private bool UpstreamOverdue => _upstream.IsOverdue(UpstreamTimeout);

    /// <summary>While it waits, our own trackers command nothing, so any wrench is the user's controller's.</summary>
    private bool WantsToFly => Intent == FlightIntent.Fly
        || (Intent == FlightIntent.Wait && _command is { IsIdle: false, Pushing: false });

    /// <summary>Lets the rotors start, if the vehicle can fly.</summary>
    /// <returns>Null, or why not.</returns>
    public string? Arm(long now)
    {
        if (Supervisor.IsArmed(Phase))
        {
            return null;
        }

        string? refusal = FailedCheck(now)?.Refusal;
        if (refusal is null)
        {
            Handle(MayBeAloft ? FlightEvent.ArmAloft : FlightEvent.Arm, _time.Stamp, now);
        }

        return refusal;
    }

    /// <summary>Stops the rotors, in any state.</summary>
    public PilotResult Disarm(long now) => Handle(FlightEvent.Disarm, _time.StampAt(now), now);

    /// <summary>Ends a stop.</summary>
    /// <returns>Null, or why not.</returns>
    public string? Resume(long now)
    {
        string? refusal = Phase == Phase.Lost ? "refused to resume: no usable odometry"
            : Phase != Phase.Stopped ? "refused to resume: the vehicle is not stopped"
            : null;
        Handle(FlightEvent.Resume, _time.Stamp, now);
        return refusal;
    }

    /// <summary>Tells it where the vehicle is meant to be, so that it can be landed while it is stopped.</summary>
    public void OnReference(in PoseReference reference)
    {
        Vec3 goal = reference.PositionWorld;
        if (new Vec6(goal, default).IsUsable())
        {
            // That of a stopped vehicle only follows it.
            bool leads = reference.Attitude.IsUnit && Phase != Phase.Stopped;
            _referenceAttitude = leads ? reference.Attitude : _referenceAttitude;
            _stop.OnReference(goal.Z, sinking: reference.TwistWorld.Linear.Z < 0);
            bool outside = Actuation.Envelope.Bounds.FenceDistance(goal) < 0;
            _goalOutside.Update(outside && _helm.FeelsForces && Phase == Phase.Following, _time.Step);
        }
    }

    /// <summary>Call with every sample of an IMU, if there is one. With it, the failsafe lands.</summary>
    public void OnImu(in ImuSample sample, long now) => Odometry.Inertial.Add(sample, now);

    /// <summary>Call with every sample, good or not.</summary>
    public PilotResult OnOdometry(in OdometrySample sample, long now)
    {
        // A correction that a pilot has when it starts was handed on from a flight.
        Odometry.Grounded = !Supervisor.IsArmed(Phase) && (Phase != Phase.Starting || Odometry.Correction.IsNone);
        if (!Odometry.TryAccept(sample, now))
        {
            return PilotResult.None;
        }

        _upstream.OnSample();
        bool aloft = Phase is Phase.Following or Phase.Holding or Phase.Stopped or Phase.Landing;
        if (!aloft)
        {
            _stillness.Update(Odometry.State, Odometry.Twist.Angular, _time.Step);
        }

        WatchTakeOff(aloft, now);
        Raise(FlightEvent.Collision, _helm.Observe(aloft, State == FlightState.Pushing, now, _time.Step), now);
        Raise(FlightEvent.Airborne, !aloft && _stillness.IsLoose && !_settings.OpenLoop, now);
        Raise(FlightEvent.Launch, WantsToFly, now);
        Raise(Intent == FlightIntent.Land ? FlightEvent.Land : FlightEvent.StayUp, true, now);
        FlightEvent sampled = _time.Restarted ? FlightEvent.TimeRestart
            : UpstreamOverdue ? FlightEvent.Unanswered
            : FlightEvent.Odometry;
        return EndIfLanded(Handle(sampled, _time.Stamp, now), now);
    }

    /// <summary>Call with every command from upstream.</summary>
    public PilotResult OnCommand(in PilotCommand command, long now)
    {
        bool usable = command.Wrench.IsUsable() && command.Bias.IsUsable() && command.Jerk.IsUsable();
        if (!usable)
        {
            _invalid.Count();
        }

        // A restarted filter that has not heard from us yet starts from zero, and following it would be a jump.
        bool inStep = command.LastHeard is not null || !(_command.LastHeard is not null || Phase == Phase.Holding);
        HeardCommand = usable && inStep && !IsBlind(now) && _upstream.OnAnswer(command.Stamp, UpstreamTimeout);
        if (!HeardCommand)
        {
            return PilotResult.None;
        }

        _command = command;
        if (Phase == Phase.Starting && Recall(command) is { } recalled)
        {
            Handle(recalled, command.Stamp, now);
        }

        return Handle(FlightEvent.Command, command.Stamp, now);
    }

    /// <summary>Call every <see cref="WatchdogPeriod"/>.</summary>
    public PilotResult OnWatchdog(long now)
    {
        _watchdogTicks++;
        _time.FollowClock(now);
        bool due = Supervisor.IsArmed(Phase) || _watchdogTicks % WatchdogTicksPerIdleStatus == 0;
        if (!due || !IsBlind(now))
        {
            return PilotResult.None;
        }

        Raise(FlightEvent.LongBlind, _blindFor > _settings.LongestResumedBlindness, now);
        Raise(FlightEvent.BlindTimeout, _unguidedFor > _settings.FailsafeTimeout, now);
        return EndIfLanded(Handle(FlightEvent.Blind, _time.StampAt(now), now), now);
    }

    /// <summary>For the arming checks and the failsafe. Both are in the body frame.</summary>
    /// <param name="sensed">What the force sensor reads, or zero: N and N·m.</param>
    /// <param name="push">What the tool is commanded to exert: N and N·m.</param>
    internal void OnTool(in Vec6 sensed, in Vec6 push)
    {
        if (sensed.IsUsable() && push.IsUsable())
        {
            _toolForce += Scalar.Smoothing(5, _time.Step) * (sensed.Linear - _toolForce);
            (_helm.ToolTorque, _helm.PushBody) = (sensed.Angular, push.Linear);
        }
    }

    /// <summary>Another pilot is flying, and two must never command.</summary>
    internal void Yield(long now) => Raise(FlightEvent.Outranked, true, now);

    internal ArmingCheck? FailedCheck(long now)
    {
        // A vehicle in the air has a right to any attitude and to a load, and needs its pilot at once.
        double upright = MayBeAloft && Phase != Phase.Standby ? 1 : Odometry.State.Attitude.Rotate(Vec3.Up).Z;
        return ArmingCheck.FirstFailed(new()
        {
            TooHeavy = !_canHover,
            RivalAlive = Rival != Rival.None,
            NoClock = ClockHasStopped || Odometry.Arrivals.ClockHasStopped,
            Blind = IsBlind(now),
            OdometryOld = Odometry.SeemsOld,
            OdometryRateWrong = Odometry.Arrivals.RateIsWrong,
            UpsideDown = upright < Math.Min(0, Math.Cos(_settings.LargestArmingTilt)),
            Tilted = upright < Math.Cos(_settings.LargestArmingTilt),
            TwistWrong = Odometry.TwistIsWrong,
            ImuDisagrees = Odometry.Inertial.Disagrees,
            ToolLoaded = _toolForce.Norm > _settings.LargestArmingForce && !(MayBeAloft && Phase != Phase.Standby),
            UpstreamSilent = Phase == Phase.Starting || !_upstream.EverAnswered || UpstreamOverdue,
        });
    }

    private bool IsBlind(long now) =>
        _time.Silence(now) > ArrivalWatch.LongestSilence(_settings.OdometryTimeout, Odometry.Arrivals.Wait);

    /// <returns>Null while it cannot be told whether the pilot that was last heard from is gone.</returns>
    private FlightEvent? Recall(in PilotCommand command)
    {
        PilotMemory memory = command.LastHeard ?? default;
        if (Rival != Rival.None)
        {
            return FlightEvent.WasGrounded;
        }

        if (memory.Flying && memory.Age < Math.Min(ShortestRespawn, _settings.ResumeWindow))
        {
            return null;
        }

        Actuation.Allocator.Reset(memory.Tilts);
        bool resumes = memory.Flying && memory.Age < _settings.ResumeWindow;
        if (resumes || (_settings.AutoArm && _canHover))
        {
            Actuation.AssumeFlying(command.Wrench, command.Bias);
        }

        if (resumes)
        {
            _log.Note("restarted in flight; flying on", false);
            return memory.Stopped ? FlightEvent.WasJustStopped : FlightEvent.WasJustFlying;
        }

        if (_settings.AutoArm)
        {
            Actuation.AssumeHover(Odometry.State.Attitude);
            return FlightEvent.AutoArm;
        }

        if (memory.Flying)
        {
            _log.Note("restarted too long after the last flight to resume it; silent until armed or disarmed", true);
        }

        return memory.Flying ? FlightEvent.WasFlyingEarlier : FlightEvent.WasGrounded;
    }

    private void WatchTakeOff(bool aloft, long now)
    {
        if (aloft)
        {
            _helm.Pad.Update(Odometry.State, _referenceAttitude, _time.Step);
        }
        else if (_stillness.IsLoose || _settings.OpenLoop)
        {
            _helm.Pad.Forget();
        }
        else if (Phase is Phase.Spooling or Phase.Grounded)
        {
            _helm.Pad.Stand(Odometry.State);
        }

        if (_helm.Pad.IsUpset)
        {
            _upset.Count();
            Raise(FlightEvent.Upset, true, now);
        }
    }

    /// <summary>For events whose actions command nothing.</summary>
    private void Raise(FlightEvent happened, bool condition, long now)
    {
        if (condition)
        {
            Handle(happened, _time.Stamp, now);
        }
    }

    private PilotResult EndIfLanded(PilotResult result, long now) =>
        result == PilotResult.Command && _helm.HasLanded ? Handle(FlightEvent.Landed, Stamp, now) : result;

    /// <summary>An action that flies needs a stamp of its own. Without one, the event did not happen.</summary>
    private PilotResult Handle(FlightEvent happened, long stamp, long now)
    {
        (Phase next, FlightAction action) = _supervisor.Decide(Phase, happened);
        bool endsBlindFlight = Phase is Phase.Failsafe or Phase.Lost && action == FlightAction.TakeHold;
        if (action >= FlightAction.SpoolUp && !_time.TryCommand(stamp, now, endsBlindFlight))
        {
            return PilotResult.None;
        }

        if (next == Phase.Holding && Phase != next && UpstreamOverdue)
        {
            _upstreamTimeout.Count();
        }

        Phase = next;
        PilotResult result = action == FlightAction.None ? PilotResult.None : Act(action, now, _time.CommandStep);
        Stamp = result == PilotResult.None ? Stamp : stamp;
        if (result == PilotResult.Command)
        {
            _helm.NoteCommand(now);
        }

        return result;
    }

    private PilotResult Act(FlightAction action, long now, double dt)
    {
        switch (action)
        {
            case FlightAction.Wait:
                // A status now could wipe out what the filter remembers of a flight, be it ours or another pilot's.
                bool awaitsMemory = Phase == Phase.Starting
                    && TimeBase.Seconds(_watchdogTicks * WatchdogPeriod) < _settings.ResumeWindow;
                State = Phase == Phase.HandedOver ? FlightState.Failsafe : FlightState.Disarmed;
                return awaitsMemory || Rival == Rival.Armed ? PilotResult.None : PilotResult.Status;

            case FlightAction.AbortTakeOff:
                _log.Note("lost the odometry before take-off; disarming", true);
                goto case FlightAction.StopRotors;

            case FlightAction.StopRotors:
                _helm.Stop();
                return Commanded(FlightState.Disarmed);

            case FlightAction.GiveUp:
                _log.Note("giving up the rotors; sending no commands until armed or disarmed", true);
                _helm.Stop();
                return PilotResult.None;

            case FlightAction.BackOff:
                _collision.Count();
                _helm.BackOff();
                _stop.Begin();
                return PilotResult.None;

            case FlightAction.Halt:
                _helm.LetGo();
                _stop.Begin();
                return PilotResult.None;

            case FlightAction.SpoolUp:
                double target = WantsToFly ? 1 : Helm.SittingShare;
                _helm.Spool(target, dt);
                Raise(WantsToFly ? FlightEvent.SpooledUp : FlightEvent.Idled, _helm.Share == target, now);
                return Commanded(Phase == Phase.Grounded ? FlightState.Tracking : FlightState.Spooling);

            case FlightAction.Follow:
                _helm.Follow(_command, dt);
                return Commanded(
                    _command.ContactLost ? FlightState.ContactLost
                    : _command.Pushing ? FlightState.Pushing
                    : FlightState.Tracking);

            case FlightAction.TakeHold:
                _helm.TakeOver();
                _stop.Begin();
                goto case FlightAction.Hold;

            case FlightAction.Hold:
                return Hold(now, dt);

            case FlightAction.BeginDescent:
                _odometryTimeout.Count();
                _helm.BeginDescent(now);
                _descendedAt = now - WatchdogPeriod;
                _blindFor = _unguidedFor = _time.Silence(now);
                goto default;

            default:
                return Descend(now);
        }
    }

    private PilotResult Hold(long now, double dt)
    {
        bool lands = Phase == Phase.Landing || (Phase == Phase.Stopped && Intent == FlightIntent.Land);
        double? lowered = Phase == Phase.Stopped ? _stop.Floor : null;
        _helm.Hold(lands ? double.NegativeInfinity : lowered ?? double.PositiveInfinity, now, dt);
        return Commanded(
            Phase == Phase.Stopped ? FlightState.Stopped : lands ? FlightState.Landing : FlightState.Holding);
    }

    private PilotResult Descend(long now)
    {
        double dt = Math.Clamp(TimeBase.Seconds(now - _descendedAt), 1e-6, 0.1);
        IsGuided = !_settings.SilentFailsafe && _helm.Descend(now, dt);
        _unguidedFor = IsGuided && _blindFor < LongestGuidance ? 0 : _unguidedFor + dt;
        (_descendedAt, _blindFor) = (now, _blindFor + dt);
        State = FlightState.Failsafe;
        return _settings.SilentFailsafe ? PilotResult.Status : PilotResult.Command;
    }

    private PilotResult Commanded(FlightState state)
    {
        State = state;
        return PilotResult.Command;
    }
}
