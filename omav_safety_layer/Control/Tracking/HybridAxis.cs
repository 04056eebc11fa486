using System.Runtime.CompilerServices;

namespace Omav.Control;

/// <summary>One axis of a <see cref="WrenchInput"/>, with the way made along it since the last tick.</summary>
internal readonly record struct AxisInput(
    double Advance,
    double Velocity,
    double PoseError,
    double VelocityError,
    double ReferenceAcceleration,
    double PoseWrench,
    double Stiffness,
    double Damping,
    double Reference,
    double Measured,
    double MeasuredFast,
    double Withheld,
    bool SensorAlive);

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
    private (double Stiffness, double Damping) _ratesFor;
    private (double Nominal, double Scaling) _rates;

    public void BlendNextCommand() => _needsBlend = true;

    /// <summary>Ends the push; if it is still commanded, the next tick starts it afresh.</summary>
    public void Restart(bool evenIfLost)
    {
        if (_mode != AxisMode.ContactLost || evenIfLost)
        {
            Enter(AxisMode.Pose);
        }
    }

    public AxisTracking Update(in AxisInput input, in WrenchSettings settings, double dt)
    {
        _holdError += input.Advance;
        SelectMode(input, settings, dt);
        AxisTracking tracking = _mode switch
        {
            AxisMode.Pose => FollowPose(input),
            AxisMode.Push => Push(input, settings, dt),
            _ => Hold(input, settings, dt),
        };

        _blend = Math.Abs(_blend) < 1e-12 ? 0 : _blend * settings.BlendTime / (settings.BlendTime + dt);
        if (_needsBlend)
        {
            _blend = _lastWrench - tracking.Wrench ?? 0;
            _needsBlend = false;
        }

        _lastWrench = tracking.Wrench + _blend;
        return tracking with { Wrench = _lastWrench.Value };
    }

    private void SelectMode(in AxisInput input, in WrenchSettings settings, double dt)
    {
        double direction = Math.Sign(input.Reference);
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
                Reference: direction * input.Reference,
                Force: -direction * input.MeasuredFast,
                SettledForce: -direction * input.Measured,
                Advance: direction * input.Advance,
                Speed: direction * input.Velocity);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private AxisTracking FollowPose(in AxisInput input)
    {
        (double nominal, double scaling) = Rates(input.Stiffness, input.Damping);
        return new(
            _mode, input.PoseWrench, input.PoseError, ErrorRate: input.VelocityError, input.VelocityError,
            input.ReferenceAcceleration, nominal, scaling);
    }

    /// <summary>τ_f = −τ_ref + k_f·ė + k_i·e, with wrenches on the vehicle, so that τ_ref is minus the push.</summary>
    private AxisTracking Push(in AxisInput input, in WrenchSettings settings, double dt)
    {
        double proportionalGain = settings.ProportionalGain[axis];
        double integralGain = settings.IntegralGain[axis];
        double error = input.Measured + input.Reference;
        bool wouldWindUp = error * input.Withheld > 0;
        if (!wouldWindUp)
        {
            double limit = integralGain > 0 ? settings.IntegralLimit[axis] / integralGain : Scalar.Largest;
            _integral = Scalar.Limit(_integral + error * dt, limit);
        }

        double velocity = input.Velocity;
        double wrench = input.Reference + proportionalGain * error + integralGain * _integral
            - settings.Damping[axis] * velocity;
        double nominal = Exponents.NominalWrench(proportionalGain, integralGain);
        return new(_mode, wrench, _integral, error, velocity, ReferenceAcceleration: 0, nominal, ScalingRate: 0);
    }

    /// <summary>
    /// A spring to a point that creeps towards the surface, or that stands still once contact is lost.
    /// </summary>
    private AxisTracking Hold(in AxisInput input, in WrenchSettings settings, double dt)
    {
        double stiffness = input.Stiffness;
        double damping = Math.Max(
            2 * settings.HoldDampingRatio * Math.Sqrt(stiffness * inertia), input.Damping);
        double speed = _mode == AxisMode.Approach ? _direction * settings.ApproachSpeed : 0;

        // The point waits for a vehicle that is blocked, so the spring never pulls harder than the push would.
        if (stiffness * -_direction * _holdError < Math.Abs(input.Reference))
        {
            _holdError -= speed * dt;
        }

        double velocityError = input.Velocity - speed;
        double wrench = -stiffness * _holdError - damping * velocityError;
        (double nominal, double scaling) = Rates(stiffness, damping);
        return new(_mode, wrench, _holdError, velocityError, velocityError, ReferenceAcceleration: 0, nominal, scaling);
    }

    /// <summary>The nominal exponent and the scaling rate of a spring and damper, which seldom change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Nominal, double Scaling) Rates(double stiffness, double damping)
    {
        if (_ratesFor != (stiffness, damping))
        {
            _ratesFor = (stiffness, damping);
            _rates = (
                Exponents.NominalPose(inertia, damping, stiffness), Exponents.ScalingRate(inertia, damping, stiffness));
        }

        return _rates;
    }
}
