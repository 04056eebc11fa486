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

    private readonly Health health;
    private readonly OdometryInput odometry;
    private readonly PoseController controller;
    private readonly ReferenceTrack track = new();
    private readonly PassClock clock = new();
    private readonly Publisher<PoseError> publisher;
    private readonly PoseError message = new();
    private readonly Fault refused;
    private readonly Fault tooFast;
    private readonly AxisParameters speedLimit;
    private bool wasArmed;

    public PoseTrackingNode(Node node)
    {
        RigidBody body = VehicleParameters.Body(node.Parameters);
        health = new(node, "no usable odometry");
        odometry = new(node, health);
        controller = new(body);
        refused = health.Fault("reference_refused", "refused a reference, and kept the current one");
        tooFast = health.Fault(
            "reference_too_fast", "the trajectory is faster than max_reference_speed; lagging behind");
        DeclareGains(node, new TuningAdvice(node, body));
        speedLimit = node.Parameters.PerKind(
            "max_reference_speed", Vec6.Of(1.2, 3), ("m/s", "rad/s"), 0.01, 100,
            "The fastest that a trajectory may lead the vehicle. Beyond it, the vehicle falls behind.");

        publisher = node.Advertise<PoseError>(TopicNames.PoseError, Qos.Stream);
        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<PoseStamped>(TopicNames.CommandPose, Qos.Command, pose => Note(track.Command(pose.Pose)));
        node.Subscribe<MultiDOFJointTrajectory>(
            TopicNames.CommandTrajectory, Qos.Command, trajectory => Note(track.Command(trajectory)), Reserve);
        node.Subscribe<Odometry>(TopicNames.Odometry, Qos.Stream, OnOdometry);
    }

    private void DeclareGains(Node node, TuningAdvice advice)
    {
        AxisParameters stiffness = node.Parameters.PerAxis(
            "stiffness", controller.Gains.Stiffness, ("N/m", "N·m/rad"), 0, 2000, "Spring to the pose reference.");
        AxisParameters damping = node.Parameters.PerAxis(
            "damping", controller.Gains.Damping, ("N·s/m", "N·m·s/rad"), 0, 500, "Damper to the twist reference.");
        node.Parameters.Apply(() =>
        {
            controller.Gains = new() { Stiffness = stiffness.Value, Damping = damping.Value };
            advice.CheckStiffness(controller.Gains);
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
            refused.Raise(refusal);
        }
    }

    /// <summary>
    /// A vehicle that is carried about on the ground must take off where it stands, and not fly back to where it was
    /// switched on or to the last flight's reference.
    /// </summary>
    private void OnStatus(SafetyStatus status)
    {
        bool disarmed = status.State == SafetyStatus.StateDisarmed;
        odometry.Grounded = disarmed;
        if (disarmed && wasArmed)
        {
            track.Clear();
        }
        else if (disarmed)
        {
            track.ForgetFirstPose();
        }

        wasArmed = !disarmed;
    }

    private void OnOdometry(Odometry sample)
    {
        if (!odometry.TryAccept(sample) || !clock.TryAdvance(odometry.Stamp))
        {
            return;
        }

        if (clock.Restarted)
        {
            track.Restart();
        }
        else if (odometry.JustFound)
        {
            track.ForgetFirstPose();
        }

        BodyState state = odometry.ContinuousState;
        PoseReference reference = LimitSpeed(track.At(odometry.Stamp, state));
        Publish(reference, controller.Update(state, reference, clock.Step));
        bool shifted = odometry.JumpWorld.Norm > 0.1;
        health.Report(shifted ? "the odometry has jumped; references keep their old frame until disarmed" : null);
    }

    /// <summary>
    /// Power is measured against the reference twist, so a fast trajectory would carry the vehicle along unchecked.
    /// Whatever is beyond the limit becomes an error instead, which is closed within the power limit.
    /// </summary>
    private PoseReference LimitSpeed(in PoseReference reference)
    {
        Vec6 limit = speedLimit.Value;
        double excess = Math.Max(
            reference.TwistWorld.Linear.Norm / limit[0], reference.TwistWorld.Angular.Norm / limit[3]);
        if (excess <= 1)
        {
            return reference;
        }

        tooFast.Raise();
        return reference with { TwistWorld = 1 / excess * reference.TwistWorld, AccelerationWorld = default };
    }

    private void Publish(in PoseReference reference, in PoseTracking tracking)
    {
        BodyState state = odometry.State;
        message.Header.Stamp = Time.FromNanoseconds(odometry.Stamp);
        message.PoseWorld = Conversions.ToPose(state.PositionWorld, state.Attitude);
        message.TwistBody = state.TwistBody.ToTwist();
        message.ReferencePoseWorld = Conversions.ToPose(reference.PositionWorld, reference.Attitude);
        message.ReferenceTwistWorld = reference.TwistWorld.ToTwist();
        message.PositionJumpWorld = odometry.JumpWorld.ToVector3();
        tracking.Error.CopyTo(message.Error);
        tracking.VelocityError.CopyTo(message.VelocityError);
        tracking.ReferenceAcceleration.CopyTo(message.ReferenceAcceleration);
        tracking.Wrench.CopyTo(message.Wrench);
        tracking.Gains.Stiffness.CopyTo(message.Stiffness);
        tracking.Gains.Damping.CopyTo(message.Damping);
        publisher.Publish(message);
    }
}
