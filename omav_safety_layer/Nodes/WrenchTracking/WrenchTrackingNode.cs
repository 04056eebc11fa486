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

    private readonly Node _node;
    private readonly Health _health;
    private readonly WrenchParameters _parameters;
    private readonly ForceSensor _sensor;
    private readonly PushCommand _push;
    private readonly WrenchController _controller;
    private readonly PassClock _clock = new();
    private readonly Publisher<WrenchStamped> _commandPublisher;
    private readonly Publisher<TrackingError> _errorPublisher;
    private readonly WrenchStamped _command = new();
    private readonly TrackingError _error = new();
    private readonly Fault _invalid;
    private readonly double[] _withheld = new double[Vec6.Count];
    private bool _disarmed = true;

    public WrenchTrackingNode(Node node)
    {
        _node = node;
        RigidBody body = VehicleParameters.Body(node.Parameters);
        var advice = new TuningAdvice(node, body);
        _health = new(node, "no pose_error from pose_tracking");
        _invalid = _health.Fault("pose_error_invalid", "dropped a pose_error with an impossible value");
        _parameters = new(node.Parameters);
        _push = new(node.Parameters, _health);
        _sensor = new(node.Parameters, _health);
        _controller = new(body);
        node.Parameters.Apply(() =>
        {
            _controller.Settings = _parameters.Settings;
            advice.CheckDamping("push_damping", _controller.Settings.Damping);
        });
        _command.Header.FrameId.Set(node.Parameters.String(
            "body_frame", "base_link", "The frame_id of wrench_cmd.", readOnly: true).Value);

        _commandPublisher = node.Advertise<WrenchStamped>(TopicNames.WrenchCommand, Qos.Stream);
        _errorPublisher = node.Advertise<TrackingError>(TopicNames.TrackingError, Qos.Stream);
        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<WrenchStamped>(TopicNames.CommandWrench, Qos.Command, OnPush);
        node.Subscribe<WrenchStamped>(TopicNames.WrenchMeasured, Qos.Stream with { Depth = 20 }, _sensor.Add);
        node.Subscribe<PoseError>(TopicNames.PoseError, Qos.Stream, OnPoseError);
        node.Serve<TriggerRequest, TriggerResponse>("~/tare", Tare);
    }

    private void OnPush(WrenchStamped message)
    {
        if (_push.Receive(message.Wrench.ToVec6(), _node.Now))
        {
            _controller.BeginNewPush();
        }
    }

    private void OnStatus(SafetyStatus status)
    {
        if (status.State == SafetyStatus.StateDisarmed && !_disarmed)
        {
            _push.Clear();
        }

        _disarmed = status.State == SafetyStatus.StateDisarmed;
        if (!status.IsFollowing())
        {
            _controller.Suspend();
        }

        FilterStatus filter = status.Filter;
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            // The power limit acts in bursts, so between them it shows only as a wrench that has not caught up.
            double gap = filter.WrenchNominal[axis] - status.Wrench[axis];
            bool lagging = _parameters.StopAtPowerLimit && Math.Abs(gap) > 0.1 * Math.Abs(_push.WrenchBody[axis]);
            _withheld[axis] = status.RotorLimited ? status.UnallocatedWrench[axis]
                : filter.InputActive[axis] || lagging ? gap
                : 0;
        }
    }

    private void Tare(TriggerRequest request, TriggerResponse response)
    {
        bool pushing = _error.Mode.Contains(TrackingError.ModePush) || _error.Mode.Contains(TrackingError.ModeApproach);
        response.Success = _sensor.Alive && !pushing;
        response.Message.Set(
            pushing ? "refused: a push is under way"
                : _sensor.Alive ? "tared"
                : "refused: no wrench_meas or no odometry");
        if (response.Success)
        {
            _sensor.Tare();
        }
    }

    private void OnPoseError(PoseError message)
    {
        if (!message.TryRead(out BodyState state, out PoseTracking pose))
        {
            _invalid.Raise();
            return;
        }

        if (!_clock.TryAdvance(message.Header.Stamp.ToNanoseconds()))
        {
            return;
        }

        if (_clock.Restarted)
        {
            _push.Restart();
            _sensor.Reset();
            _controller.Suspend();
            _controller.BeginNewPush();
        }

        _push.Update(_node.Now);
        _sensor.Update(state.Attitude, _clock.Step);
        var input = new WrenchInput
        {
            State = state,
            Pose = pose,
            Reference = _parameters.Select(_push.WrenchBody),
            Measured = _sensor.WrenchBody,
            MeasuredFast = _sensor.FastWrenchBody,
            SensorAlive = _sensor.Alive,
            Withheld = new(_withheld),
        };
        _command.Header.Stamp = _error.Header.Stamp = message.Header.Stamp;
        Publish(input, _controller.Update(input, _clock.Step));
        ReportHealth(input);
    }

    private void Publish(in WrenchInput input, ReadOnlySpan<AxisTracking> axes)
    {
        Vec6 wrench = default;
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            wrench[axis] = axes[axis].Wrench;
        }

        _command.Wrench = wrench.ToWrench();
        _commandPublisher.Publish(_command);

        _error.Write(axes);
        input.State.TwistBody.CopyTo(_error.Twist);
        input.MeasuredFast.CopyTo(_error.WrenchMeasured);
        input.Reference.CopyTo(_error.WrenchReference);
        _error.WrenchValid = input.SensorAlive;
        _errorPublisher.Publish(_error);
    }

    private void ReportHealth(in WrenchInput input)
    {
        string? warning =
            input.Reference != default && !input.SensorAlive ? "a push is commanded, but there is no wrench_meas"
            : _error.Mode.Contains(
                TrackingError.ModeContactLost) ? "contact lost; holding until a new push is commanded"
            : input.Reference != _push.WrenchBody ? "a push is commanded on an axis whose selection is off"
            : _disarmed && input.Measured.Linear.Norm > LargestOffset ? "the force sensor reads a load; tare it"
            : null;
        _health.Report(warning);
    }
}
