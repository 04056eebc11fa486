namespace Omav.Control;

/// <summary>
/// One axis of <see cref="WrenchController"/>: picks the controller, and blends from one to the next.
/// </summary>
internal sealed class HybridAxis(int axis, double inertia)
{
    private readonly ContactMonitor _contact = new(axis);
    private AxisMode _mode;
    private double _direction;
    private double _integral;
    private double _holdError;
    private double _blend;
    private double? _lastWrench;
    private bool _needsBlend;

    public void BlendNextCommand() => _needsBlend = true;

    /// <summary>Ends the push; if it is still commanded, the next tick starts it afresh.</summary>
    public void Restart(bool evenIfLost)
    {
        if (_mode != AxisMode.ContactLost || evenIfLost)
        {
            Enter(AxisMode.Pose);
        }
    }

    /// <param name="input">All axes' inputs.</param>
    /// <param name="advance">The way made along this axis since the last tick: m or rad.</param>
    /// <param name="settings">All axes' settings.</param>
    /// <param name="dt">s.</param>
    public AxisTracking Update(in WrenchInput input, double advance, in WrenchSettings settings, double dt)
    {
        _holdError += advance;
        SelectMode(input, advance, settings, dt);
        AxisTracking tracking = _mode switch
        {
            AxisMode.Pose => FollowPose(input.Pose),
            AxisMode.Push => Push(input, settings, dt),
            _ => Hold(input, settings, dt),
        };

        _blend -= Scalar.Smoothing(1 / settings.BlendTime, dt) * _blend;
        if (_needsBlend)
        {
            _blend = _lastWrench - tracking.Wrench ?? 0;
            _needsBlend = false;
        }

        _lastWrench = tracking.Wrench + _blend;
        return tracking with { Wrench = _lastWrench.Value };
    }

    private void SelectMode(in WrenchInput input, double advance, in WrenchSettings settings, double dt)
    {
        double direction = Math.Sign(input.Reference[axis]);
        if (direction != _direction)
        {
            _direction = direction;
            Enter(AxisMode.Pose);
        }

        if (_mode == AxisMode.Pose && direction != 0 && input.SensorAlive)
        {
            _integral = 0;
            _contact.Begin();
            Enter(AxisMode.Approach);
        }

        if (_mode is AxisMode.Approach or AxisMode.Push)
        {
            var sample = new ContactSample(
                Reference: direction * input.Reference[axis],
                Force: -direction * input.MeasuredFast[axis],
                SettledForce: -direction * input.Measured[axis],
                Advance: direction * advance,
                Speed: direction * input.State.TwistBody[axis]);
            AxisMode next = settings.DetectContact ? _contact.Next(_mode, sample, settings, dt) : AxisMode.Push;
            Enter(input.SensorAlive ? next : AxisMode.ContactLost);
        }
    }

    private void Enter(AxisMode mode)
    {
        if (mode == _mode)
        {
            return;
        }

        // A push on nothing must end now, not fade. The filter's jerk limit still keeps the wrench continuous.
        bool surfaceGone = mode == AxisMode.ContactLost || (_mode == AxisMode.Push && mode == AxisMode.Approach);
        _needsBlend = !surfaceGone;
        _blend = 0;
        _holdError = 0;
        _mode = mode;
    }

    private AxisTracking FollowPose(in PoseTracking pose) =>
        Spring(pose.Error[axis], pose.VelocityError[axis], pose.Gains.Stiffness[axis], pose.Gains.Damping[axis]) with
        {
            Wrench = pose.Wrench[axis],
            ReferenceAcceleration = pose.ReferenceAcceleration[axis],
        };

    /// <summary>τ_f = −τ_ref + k_f·ė + k_i·e, with wrenches on the vehicle, so that τ_ref is minus the push.</summary>
    private AxisTracking Push(in WrenchInput input, in WrenchSettings settings, double dt)
    {
        double proportionalGain = settings.ProportionalGain[axis];
        double integralGain = settings.IntegralGain[axis];
        double error = input.Measured[axis] + input.Reference[axis];
        bool wouldWindUp = error * input.Withheld[axis] > 0;
        if (!wouldWindUp)
        {
            double limit = integralGain > 0 ? settings.IntegralLimit[axis] / integralGain : Scalar.Largest;
            _integral = Scalar.Limit(_integral + error * dt, limit);
        }

        double velocity = input.State.TwistBody[axis];
        double wrench = input.Reference[axis] + proportionalGain * error + integralGain * _integral
            - settings.Damping[axis] * velocity;
        double nominal = Exponents.NominalWrench(proportionalGain, integralGain);
        return new(_mode, wrench, _integral, error, velocity, ReferenceAcceleration: 0, nominal, ScalingRate: 0);
    }

    /// <summary>
    /// A spring to a point that creeps towards the surface, or that stands still once contact is lost.
    /// </summary>
    private AxisTracking Hold(in WrenchInput input, in WrenchSettings settings, double dt)
    {
        double stiffness = input.Pose.Gains.Stiffness[axis];
        double damping = Math.Max(
            2 * settings.HoldDampingRatio * Math.Sqrt(stiffness * inertia), input.Pose.Gains.Damping[axis]);
        double speed = _mode == AxisMode.Approach ? _direction * settings.ApproachSpeed : 0;

        // The point waits for a vehicle that is blocked, so the spring never pulls harder than the push would.
        if (stiffness * -_direction * _holdError < Math.Abs(input.Reference[axis]))
        {
            _holdError -= speed * dt;
        }

        return Spring(_holdError, input.State.TwistBody[axis] - speed, stiffness, damping);
    }

    private AxisTracking Spring(double error, double velocityError, double stiffness, double damping) => new(
        _mode,
        Wrench: -stiffness * error - damping * velocityError,
        error,
        ErrorRate: velocityError,
        velocityError,
        ReferenceAcceleration: 0,
        Exponents.NominalPose(inertia, damping, stiffness),
        Exponents.ScalingRate(inertia, damping, stiffness));
}
