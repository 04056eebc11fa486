using Omav.Control;
using Omav.Messages.NavMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>
/// Turns odometry messages into states that can be trusted, in ENU and FLU. Both nodes that read odometry have one, so
/// that allocation needs nothing upstream to hold the vehicle.
/// </summary>
internal sealed class OdometryInput
{
    /// <summary>m/s and rad/s; no vehicle of this kind is faster.</summary>
    private const double LargestTwist = 50;

    /// <summary>m; enough for UTM coordinates.</summary>
    private const double LargestPosition = 1e8;

    private static readonly Rotation EnuFromNed = new(Math.Sqrt(0.5), Math.Sqrt(0.5), 0, 0);
    private static readonly Rotation FrdFromFlu = new(1, 0, 0, 0);

    private readonly Node _node;
    private readonly StampGate _stamps = new();
    private readonly MotionGate _motion = new();
    private readonly bool _ned;
    private readonly bool _twistInWorld;
    private readonly Fault _invalid;
    private readonly Fault _outOfOrder;
    private readonly Fault _timeReset;
    private readonly Fault _jumped;
    private readonly Fault _relocated;
    private readonly Fault _frozen;
    private readonly Fault _twistMismatch;

    public OdometryInput(Node node, Health health)
    {
        _node = node;
        ParameterSet set = node.Parameters;
        _ned = set.Choice(
            "odometry.convention", "enu", ["enu", "ned"],
            "Axes of the odometry: enu (with an FLU body) or ned (with an FRD body).", readOnly: true).Value == "ned";
        _twistInWorld = set.Choice(
            "odometry.twist_frame", "body", ["body", "world"],
            "Frame of the odometry's linear and angular velocity.", readOnly: true).Value == "world";
        _motion.LargestJump = set.Double(
            "odometry.max_jump", 0.2, "m", 0.01, 1e3,
            "A position further than this from where the velocity led is a jump.", readOnly: true).Value;

        _invalid = health.Fault(
            "odometry_invalid", "dropped odometry with an impossible value or a non-unit quaternion");
        _outOfOrder = health.Fault("odometry_out_of_order", "skipped odometry whose stamp repeats or is out of order");
        _timeReset = health.Fault("time_reset", "time went back; starting afresh");
        _jumped = health.Fault("odometry_jump", "dropped odometry that jumped");
        _relocated = health.Fault("odometry_relocated", "the odometry jumped for good; the vehicle stays where it is");
        _frozen = health.Fault("odometry_frozen", "dropped odometry that repeats its pose; tracking seems lost");
        _twistMismatch = health.Fault(
            "odometry_twist_mismatch", "the odometry's twist disagrees with its position; check odometry.twist_frame");
    }

    /// <inheritdoc cref="MotionGate.Grounded"/>
    public bool Grounded
    {
        set => _motion.Grounded = value;
    }

    /// <summary>The last accepted sample.</summary>
    public BodyState State => _motion.State;

    /// <inheritdoc cref="MotionGate.JumpWorld"/>
    public Vec3 JumpWorld => _motion.JumpWorld;

    /// <summary><see cref="State"/> without the jumps.</summary>
    public BodyState ContinuousState => State with { PositionWorld = State.PositionWorld - JumpWorld };

    /// <summary>Of the last accepted sample, ns.</summary>
    public long Stamp { get; private set; }

    /// <inheritdoc cref="MotionVerdict.Found"/>
    public bool JustFound { get; private set; }

    public bool TryAccept(Odometry message)
    {
        if (!TryConvert(message, out BodyState state))
        {
            _invalid.Raise();
            return false;
        }

        // A publisher that leaves the stamp at zero gets the time of arrival.
        long stamp = message.Header.Stamp.ToNanoseconds() is not 0 and long given ? given : _node.Now;
        switch (_stamps.Judge(stamp, _node.Now))
        {
            case StampVerdict.Skip:
                _outOfOrder.Raise();
                return false;
            case StampVerdict.Restart:
                _timeReset.Raise();
                _motion.Reset();
                break;
        }

        MotionVerdict verdict = _motion.Judge(state, stamp);
        FaultOf(verdict)?.Raise();
        bool accepted = verdict is not (MotionVerdict.Jumped or MotionVerdict.Frozen);
        JustFound = verdict == MotionVerdict.Found;
        Stamp = accepted ? stamp : Stamp;
        return accepted;
    }

    private Fault? FaultOf(MotionVerdict verdict) => verdict switch
    {
        MotionVerdict.Jumped => _jumped,
        MotionVerdict.Relocated => _relocated,
        MotionVerdict.Frozen => _frozen,
        MotionVerdict.TwistDisagrees => _twistMismatch,
        _ => null,
    };

    private bool TryConvert(Odometry message, out BodyState state)
    {
        bool unit = message.Pose.Pose.Orientation.TryNormalize(out Rotation attitude);
        Vec3 position = message.Pose.Pose.Position.ToVec3();
        Vec6 twist = message.Twist.Twist.ToVec6();
        twist = _twistInWorld ? attitude.Unrotate(twist) : twist;
        if (_ned)
        {
            position = new(position.Y, position.X, -position.Z);
            attitude = EnuFromNed * attitude * FrdFromFlu;
            twist = FrdFromFlu.Unrotate(twist);
        }

        state = new(position, attitude, twist);
        return unit && position.Norm < LargestPosition && twist.Dot(twist) < LargestTwist * LargestTwist;
    }
}
