namespace Omav.Control;

/// <summary>What <see cref="WrenchController"/> needs each tick. Wrenches are in the body frame, N and N·m.</summary>
public readonly record struct WrenchInput
{
    /// <summary>The vehicle's motion. Its position must be continuous.</summary>
    public required BodyState State { get; init; }

    /// <summary>The pose controller's result, used on every axis that does not push.</summary>
    public required PoseTracking Pose { get; init; }

    /// <summary>The wrench to exert on the surface. An axis where it is zero follows the pose reference.</summary>
    public Vec6 Reference { get; init; }

    /// <summary>The wrench on the vehicle, filtered for control.</summary>
    public Vec6 Measured { get; init; }

    /// <summary>The wrench on the vehicle, filtered lightly, for detecting contact.</summary>
    public Vec6 MeasuredFast { get; init; }

    /// <summary>Whether the sensor is delivering. Without it no push starts, and one under way ends as lost.</summary>
    public bool SensorAlive { get; init; }

    /// <summary>The part of the last command that a limit held back. The integral does not grow that way.</summary>
    public Vec6 Withheld { get; init; }
}

/// <summary>Hybrid control: each axis tracks either a wrench or the pose, and switches without a jump.</summary>
public sealed class WrenchController
{
    private readonly HybridAxis[] _axes;
    private readonly AxisTracking[] _result = new AxisTracking[Vec6.Count];
    private WrenchSettings _settings = new();
    private BodyState? _lastState;

    /// <summary>A controller with every axis under pose control.</summary>
    public WrenchController(RigidBody body) =>
        _axes = [.. Enumerable.Range(0, Vec6.Count).Select(axis => new HybridAxis(axis, body.Inertia[axis]))];

    /// <summary>The settings. A change is blended in.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A setting is out of range.</exception>
    public WrenchSettings Settings
    {
        get => _settings;
        set
        {
            value.Validate();
            _settings = value;
            foreach (HybridAxis axis in _axes)
            {
                axis.BlendNextCommand();
            }
        }
    }

    /// <summary>Lets the axes that have lost contact look for the surface again.</summary>
    public void BeginNewPush()
    {
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            if (_result[axis].Mode == AxisMode.ContactLost)
            {
                _axes[axis].Restart(evenIfLost: true);
            }
        }
    }

    /// <summary>Call while the command is not being applied: pushes start afresh, so nothing winds up.</summary>
    public void Suspend()
    {
        foreach (HybridAxis axis in _axes)
        {
            axis.Restart(evenIfLost: false);
        }
    }

    /// <summary>One tick, <paramref name="dt"/> seconds after the last. All inputs must be finite.</summary>
    /// <returns>The six axes, valid until the next call.</returns>
    public ReadOnlySpan<AxisTracking> Update(in WrenchInput input, double dt)
    {
        Vec6 advance = input.Reference == default ? default : AdvanceBody(_lastState ?? input.State, input.State);
        _lastState = input.State;

        // A property hands out a copy, so each is read once and not once an axis.
        (Vec6 error, Vec6 velocityError, Vec6 acceleration, Vec6 wrench, PoseGains gains) = input.Pose;
        (Vec6 stiffness, Vec6 damping, Vec6 twist) = (gains.Stiffness, gains.Damping, input.State.TwistBody);
        (Vec6 reference, Vec6 measured, Vec6 fast) = (input.Reference, input.Measured, input.MeasuredFast);
        Vec6 withheld = input.Withheld;
        for (int i = 0; i < Vec6.Count; i++)
        {
            var axis = new AxisInput(
                advance[i], twist[i], error[i], velocityError[i], acceleration[i], wrench[i], stiffness[i], damping[i],
                reference[i], measured[i], fast[i], withheld[i], input.SensorAlive);
            _result[i] = _axes[i].Update(axis, _settings, dt);
        }

        return _result;
    }

    private static Vec6 AdvanceBody(in BodyState from, in BodyState to) => new(
        to.Attitude.Unrotate(to.PositionWorld - from.PositionWorld),
        (from.Attitude.Inverse() * to.Attitude).ToRotationVector());
}
