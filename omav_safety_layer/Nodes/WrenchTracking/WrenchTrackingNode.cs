using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Messages.StdMsgs;
using Omav.Messages.StdSrvs;
using Omav.Ros;

namespace Omav.Nodes;

/// <summary>
/// Wires a <see cref="WrenchTracker"/> to the force sensor or the observer, and to the push commands. Publishes the
/// nominal command with its errors.
/// </summary>
internal sealed class WrenchTrackingNode
{
    private readonly Node _node;
    private readonly Health _health;
    private readonly IFault _invalid;
    private readonly WrenchTracker _tracker;
    private readonly TransformListener _listener;
    private readonly FramedWrenches _wrenches;
    private readonly FrameLabel _label;
    private readonly FrameLabel _sensorFrame;
    private readonly Publisher<WrenchStamped> _commandPublisher;
    private readonly Publisher<TrackingError> _errorPublisher;
    private readonly Publisher<Header> _taredPublisher;
    private readonly WrenchStamped _command = new();
    private readonly TrackingError _error = new();

    public WrenchTrackingNode(Node node)
    {
        _node = node;
        RigidBody body = VehicleParameters.Declare(node.Parameters).Body;
        var advice = new TuningAdvice(node, body);
        _health = new(node, "no pose_error from pose_tracking");
        _invalid = _health.Declare("pose_error_invalid", "dropped a pose_error with an impossible value");
        var parameters = new WrenchParameters(node.Parameters);
        _tracker = new(body, SensorParameters.Mounting(node.Parameters), _health)
        {
            Observer = SensorParameters.Observer(node.Parameters, _health),
        };
        _tracker.OpenLoop = node.Parameters.OpenLoop();
        SensorParameters.Declare(node.Parameters, _tracker.Sensor);
        node.Parameters.Apply(() =>
        {
            parameters.Apply(_tracker);
            advice.CheckDamping("push_damping", _tracker.Controller.Settings.Damping);
        });
        (_listener, _label, _sensorFrame) = (new(node, _health), new(node), new(node));
        _wrenches = new(_tracker, _listener.Frames, node.Parameters.Given("sensor"));
        _command.Header.FrameId.CopyFrom(_listener.BodyFrame);

        _commandPublisher = node.Advertise<WrenchStamped>(TopicNames.WrenchCommand, Qos.Stream);
        _errorPublisher = node.Advertise<TrackingError>(TopicNames.TrackingError, Qos.Stream);
        _taredPublisher = node.Advertise<Header>(TopicNames.Tared, Qos.Command);
        if (_tracker.Observer is not null)
        {
            node.Subscribe<EnvelopeStatus>(
                TopicNames.EnvelopeStatus, Qos.Stream, status => _tracker.OnEnvelope(new(status.ExternalWrench)),
                EnvelopeOutput.Reserve);
        }

        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<AllocationPresence>(
            TopicNames.AllocationPresence, Qos.Command,
            presence => _tracker.OnNotice((PilotNotice)presence.Notice, node.Now));
        node.Subscribe<ReferenceStatus>(TopicNames.ReferenceStatus, Qos.Command, OnReferenceStatus);
        node.Subscribe<OdometryFrames>(TopicNames.OdometryFrames, Qos.Static, OnOdometryFrames);
        node.Subscribe<WrenchStamped>(TopicNames.CommandWrench, Qos.Command, push =>
            _wrenches.OnPush(push.Wrench.ToVec6(), _listener.ReadCommandFrame(push.Header.FrameId), node.Now));
        if (_tracker.Observer is null)
        {
            node.Subscribe<WrenchStamped>(TopicNames.WrenchMeasured, Qos.Stream with { Depth = 20 }, OnSample);
        }

        node.Subscribe<PoseError>(TopicNames.PoseError, Qos.Stream, OnPoseError);
        node.Serve<TriggerRequest, TriggerResponse>("~/tare", OnTare);
    }

    private void OnTare(TriggerRequest request, TriggerResponse response)
    {
        response.Answer(_tracker.Tare(), "tared");
        if (response.Success)
        {
            _taredPublisher.Publish(_command.Header);
        }
    }

    private void OnStatus(SafetyStatus status) => _tracker.OnStatus(
        status.ToStatus(), new(status.Filter.WrenchNominal), status.Filter.InputActive, status.RotorLimited);

    private void OnReferenceStatus(ReferenceStatus status)
    {
        if (status.Halt)
        {
            _tracker.Push.Overrule();
        }
    }

    private void OnOdometryFrames(OdometryFrames message)
    {
        if (message.Correction.ToRigid().TryNormalize(TransformTree.Reach, out RigidTransform correction)
            && message.Mounting.ToRigid().TryNormalize(GivenMounting.Reach, out RigidTransform mounting))
        {
            (_listener.Frames.Correction, _listener.Frames.Mounting) = (correction, mounting);
            _listener.Frames.NameOdometry(
                _label.Read(message.WorldFrame), _label.Read(message.ChildFrame), message.Ned);
        }
    }

    private void OnSample(WrenchStamped sample)
    {
        if (_sensorFrame.Changes(sample.Header.FrameId))
        {
            _wrenches.NameSensor(_sensorFrame.Name);
        }

        _tracker.Sensor.Add(sample.Wrench.ToVec6(), sample.Header.Stamp.ToNanoseconds(), _node.Now);
    }

    private void OnPoseError(PoseError message)
    {
        if (!message.TryRead(out BodyState state, out PoseTracking pose))
        {
            _invalid.Count();
            return;
        }

        long stamp = message.Header.Stamp.ToNanoseconds();
        _listener.OdometryClockOffset = stamp - _node.Now;
        _wrenches.Update(state.Attitude, _node.Now);
        _listener.NameWhatIsUnknown();
        if (_tracker.Update(stamp, state, pose, _node.Now) is [_, ..] axes)
        {
            _command.Header.Stamp = _error.Header.Stamp = message.Header.Stamp;
            Publish(_tracker.Input, axes);
            _health.Report(_tracker.Warning);
        }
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
}
