using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Messages.StdSrvs;
using Omav.Ros;

namespace Omav.Nodes;

/// <summary>
/// Replaces the pose command on the axes that push, and publishes the nominal command with its errors.
/// </summary>
internal sealed class WrenchTrackingNode
{
    /// <summary>More than this on the sensor of a disarmed vehicle, in N, is probably an offset.</summary>
    private const double LargestOffset = 0.5;

    private readonly Node node;
    private readonly Health health;
    private readonly WrenchParameters parameters;
    private readonly ForceSensor sensor;
    private readonly PushCommand push;
    private readonly WrenchController controller;
    private readonly PassClock clock = new();
    private readonly Publisher<WrenchStamped> commandPublisher;
    private readonly Publisher<TrackingError> errorPublisher;
    private readonly WrenchStamped command = new();
    private readonly TrackingError error = new();
    private readonly Fault invalid;
    private readonly double[] withheld = new double[Vec6.Count];
    private bool disarmed = true;

    public WrenchTrackingNode(Node node)
    {
        this.node = node;
        RigidBody body = VehicleParameters.Body(node.Parameters);
        var advice = new TuningAdvice(node, body);
        health = new(node, "no pose_error from pose_tracking");
        invalid = health.Fault("pose_error_invalid", "dropped a pose_error with an impossible value");
        parameters = new(node.Parameters);
        push = new(node.Parameters, health);
        sensor = new(node.Parameters, health);
        controller = new(body);
        node.Parameters.Apply(() =>
        {
            controller.Settings = parameters.Settings;
            advice.CheckDamping("push_damping", controller.Settings.Damping);
        });
        command.Header.FrameId.Set(node.Parameters.String(
            "body_frame", "base_link", "The frame_id of wrench_cmd.", readOnly: true).Value);

        commandPublisher = node.Advertise<WrenchStamped>(TopicNames.WrenchCommand, Qos.Stream);
        errorPublisher = node.Advertise<TrackingError>(TopicNames.TrackingError, Qos.Stream);
        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<WrenchStamped>(TopicNames.CommandWrench, Qos.Command, OnPush);
        node.Subscribe<WrenchStamped>(TopicNames.WrenchMeasured, Qos.Stream with { Depth = 20 }, sensor.Add);
        node.Subscribe<PoseError>(TopicNames.PoseError, Qos.Stream, OnPoseError);
        node.Serve<TriggerRequest, TriggerResponse>("~/tare", Tare);
    }

    private void OnPush(WrenchStamped message)
    {
        if (push.Receive(message.Wrench.ToVec6(), node.Now))
        {
            controller.BeginNewPush();
        }
    }

    private void OnStatus(SafetyStatus status)
    {
        if (status.State == SafetyStatus.StateDisarmed && !disarmed)
        {
            push.Clear();
        }

        disarmed = status.State == SafetyStatus.StateDisarmed;
        if (!status.IsFollowing())
        {
            controller.Suspend();
        }

        FilterStatus filter = status.Filter;
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            // The power limit acts in bursts, so between them it shows only as a wrench that has not caught up.
            double gap = filter.WrenchNominal[axis] - status.Wrench[axis];
            bool lagging = parameters.StopAtPowerLimit && Math.Abs(gap) > 0.1 * Math.Abs(push.WrenchBody[axis]);
            withheld[axis] = status.RotorLimited ? status.UnallocatedWrench[axis]
                : filter.InputActive[axis] || lagging ? gap
                : 0;
        }
    }

    private void Tare(TriggerRequest request, TriggerResponse response)
    {
        bool pushing = error.Mode.Contains(TrackingError.ModePush) || error.Mode.Contains(TrackingError.ModeApproach);
        response.Success = sensor.Alive && !pushing;
        response.Message.Set(
            pushing ? "refused: a push is under way"
                : sensor.Alive ? "tared"
                : "refused: no wrench_meas or no odometry");
        if (response.Success)
        {
            sensor.Tare();
        }
    }

    private void OnPoseError(PoseError message)
    {
        if (!message.TryRead(out BodyState state, out PoseTracking pose))
        {
            invalid.Raise();
            return;
        }

        if (!clock.TryAdvance(message.Header.Stamp.ToNanoseconds()))
        {
            return;
        }

        if (clock.Restarted)
        {
            push.Restart();
            sensor.Reset();
            controller.Suspend();
            controller.BeginNewPush();
        }

        push.Update(node.Now);
        sensor.Update(state.Attitude, clock.Step);
        var input = new WrenchInput
        {
            State = state,
            Pose = pose,
            Reference = parameters.Select(push.WrenchBody),
            Measured = sensor.WrenchBody,
            MeasuredFast = sensor.FastWrenchBody,
            SensorAlive = sensor.Alive,
            Withheld = new(withheld),
        };
        command.Header.Stamp = error.Header.Stamp = message.Header.Stamp;
        Publish(input, controller.Update(input, clock.Step));
        ReportHealth(input);
    }

    private void Publish(in WrenchInput input, ReadOnlySpan<AxisTracking> axes)
    {
        Vec6 wrench = default;
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            wrench[axis] = axes[axis].Wrench;
        }

        command.Wrench = wrench.ToWrench();
        commandPublisher.Publish(command);

        error.Write(axes);
        input.State.TwistBody.CopyTo(error.Twist);
        input.MeasuredFast.CopyTo(error.WrenchMeasured);
        input.Reference.CopyTo(error.WrenchReference);
        error.WrenchValid = input.SensorAlive;
        errorPublisher.Publish(error);
    }

    private void ReportHealth(in WrenchInput input)
    {
        string? warning =
            input.Reference != default && !input.SensorAlive ? "a push is commanded, but there is no wrench_meas"
            : error.Mode.Contains(TrackingError.ModeContactLost) ? "contact lost; holding until a new push is commanded"
            : input.Reference != push.WrenchBody ? "a push is commanded on an axis whose selection is off"
            : disarmed && input.Measured.Linear.Norm > LargestOffset ? "the force sensor reads a load; tare it"
            : null;
        health.Report(warning);
    }
}
