using Omav.Control;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Messages.TrajectoryMsgs;
using Omav.Ros;

namespace Omav.Nodes;

/// <summary>
/// Starts a pass for each good odometry sample: compares it with the reference, and publishes the errors.
/// </summary>
internal sealed class PoseTrackingNode
{
    /// <summary>A longer trajectory is taken too, but the first to arrive allocates the room for it.</summary>
    private const int ReservedPoints = 1000;

    private readonly Health _health;
    private readonly OdometryInput _odometry;
    private readonly PoseController _controller;
    private readonly ReferenceTrack _track = new();
    private readonly PassClock _clock = new();
    private readonly Publisher<PoseError> _publisher;
    private readonly PoseError _message = new();
    private readonly Fault _refused;
    private readonly Fault _tooFast;
    private readonly AxisParameters _speedLimit;
    private bool _wasArmed;

    public PoseTrackingNode(Node node)
    {
        RigidBody body = VehicleParameters.Body(node.Parameters);
        _health = new(node, "no usable odometry");
        _odometry = new(node, _health);
        _controller = new(body);
        _refused = _health.Fault("reference_refused", "refused a reference, and kept the current one");
        _tooFast = _health.Fault(
            "reference_too_fast", "the trajectory is faster than max_reference_speed; lagging behind");
        DeclareGains(node, new TuningAdvice(node, body));
        _speedLimit = node.Parameters.PerKind(
            "max_reference_speed", Vec6.Of(1.2, 3), ("m/s", "rad/s"), 0.01, 100,
            "The fastest that a trajectory may lead the vehicle. Beyond it, the vehicle falls behind.");

        _publisher = node.Advertise<PoseError>(TopicNames.PoseError, Qos.Stream);
        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<PoseStamped>(TopicNames.CommandPose, Qos.Command, pose => Note(_track.Command(pose.Pose)));
        node.Subscribe<MultiDOFJointTrajectory>(
            TopicNames.CommandTrajectory, Qos.Command, trajectory => Note(_track.Command(trajectory)), Reserve);
        node.Subscribe<Odometry>(TopicNames.Odometry, Qos.Stream, OnOdometry);
    }

    private void DeclareGains(Node node, TuningAdvice advice)
    {
        AxisParameters stiffness = node.Parameters.PerAxis(
            "stiffness", _controller.Gains.Stiffness, ("N/m", "N·m/rad"), 0, 2000, "Spring to the pose reference.");
        AxisParameters damping = node.Parameters.PerAxis(
            "damping", _controller.Gains.Damping, ("N·s/m", "N·m·s/rad"), 0, 500, "Damper to the twist reference.");
        node.Parameters.Apply(() =>
        {
            _controller.Gains = new() { Stiffness = stiffness.Value, Damping = damping.Value };
            advice.CheckStiffness(_controller.Gains);
            advice.CheckDamping("damping", damping.Value);
        });
    }

    private static void Reserve(MultiDOFJointTrajectory message) => message.Points.Reserve(ReservedPoints, point =>
    {
        point.Transforms.Reserve(1);
        point.Velocities.Reserve(1);
        point.Accelerations.Reserve(1);
    });

    private void Note(string? refusal)
    {
        if (refusal is not null)
        {
            _refused.Raise(refusal);
        }
    }

    /// <summary>
    /// A vehicle that is carried about on the ground must take off where it stands, and not fly back to where it was
    /// switched on or to the last flight's reference.
    /// </summary>
    private void OnStatus(SafetyStatus status)
    {
        bool disarmed = status.State == SafetyStatus.StateDisarmed;
        _odometry.Grounded = disarmed;
        if (disarmed && _wasArmed)
        {
            _track.Clear();
        }
        else if (disarmed)
        {
            _track.ForgetFirstPose();
        }

        _wasArmed = !disarmed;
    }

    private void OnOdometry(Odometry sample)
    {
        if (!_odometry.TryAccept(sample) || !_clock.TryAdvance(_odometry.Stamp))
        {
            return;
        }

        if (_clock.Restarted)
        {
            _track.Restart();
        }
        else if (_odometry.JustFound)
        {
            _track.ForgetFirstPose();
        }

        BodyState state = _odometry.ContinuousState;
        PoseReference reference = LimitSpeed(_track.At(_odometry.Stamp, state));
        Publish(reference, _controller.Update(state, reference, _clock.Step));
        bool shifted = _odometry.JumpWorld.Norm > 0.1;
        _health.Report(shifted ? "the odometry has jumped; references keep their old frame until disarmed" : null);
    }

    /// <summary>
    /// Power is measured against the reference twist, so a fast trajectory would carry the vehicle along unchecked.
    /// Whatever is beyond the limit becomes an error instead, which is closed within the power limit.
    /// </summary>
    private PoseReference LimitSpeed(in PoseReference reference)
    {
        Vec6 limit = _speedLimit.Value;
        double excess = Math.Max(
            reference.TwistWorld.Linear.Norm / limit[0], reference.TwistWorld.Angular.Norm / limit[3]);
        if (excess <= 1)
        {
            return reference;
        }

        _tooFast.Raise();
        return reference with { TwistWorld = 1 / excess * reference.TwistWorld, AccelerationWorld = default };
    }

    private void Publish(in PoseReference reference, in PoseTracking tracking)
    {
        BodyState state = _odometry.State;
        _message.Header.Stamp = Time.FromNanoseconds(_odometry.Stamp);
        _message.PoseWorld = Conversions.ToPose(state.PositionWorld, state.Attitude);
        _message.TwistBody = state.TwistBody.ToTwist();
        _message.ReferencePoseWorld = Conversions.ToPose(reference.PositionWorld, reference.Attitude);
        _message.ReferenceTwistWorld = reference.TwistWorld.ToTwist();
        _message.PositionJumpWorld = _odometry.JumpWorld.ToVector3();
        tracking.Error.CopyTo(_message.Error);
        tracking.VelocityError.CopyTo(_message.VelocityError);
        tracking.ReferenceAcceleration.CopyTo(_message.ReferenceAcceleration);
        tracking.Wrench.CopyTo(_message.Wrench);
        tracking.Gains.Stiffness.CopyTo(_message.Stiffness);
        tracking.Gains.Damping.CopyTo(_message.Damping);
        _publisher.Publish(_message);
    }
}
