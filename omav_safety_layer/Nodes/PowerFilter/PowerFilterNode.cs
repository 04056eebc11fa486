using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Messages.StdMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>Wires a <see cref="FilterStage"/> to <c>wrench_cmd</c> and <c>lle</c>, and publishes its result.</summary>
internal sealed class PowerFilterNode
{
    private readonly Node _node;
    private readonly Health _health;
    private readonly FilterStage _stage;
    private readonly Publisher<JerkCommand> _publisher;
    private readonly JerkCommand _message = new();
    private Rotation? _attitude;

    public PowerFilterNode(Node node)
    {
        _node = node;
        (RigidBody body, _, Allocator allocator) = VehicleParameters.Declare(node.Parameters);
        var advice = new TuningAdvice(node, body);
        _health = new(node, "no lle from lle_estimator");
        _stage = new(body, _health) { OpenLoop = node.Parameters.OpenLoop(), Attainable = allocator.Attainable };

        var policies = new PolicyParameters(node.Parameters, _stage.Tank);
        var parameters = new FilterParameters(node.Parameters);
        DisturbanceParameters.Declare(node.Parameters, _stage.Disturbances, advice);
        Parameter<double> timeout = node.Parameters.Double(
            "wrench_cmd_timeout", _stage.CommandTimeout, "s", 0.005, 10,
            "An older wrench_cmd is not used, and allocation takes over.");
        Parameter<double> blocked = node.Parameters.Double(
            "blocked_force", _stage.BlockedForce, "N", 0, 1000,
            "The most force on something that is in the way, so that the vehicle does not topple. 0 is no limit.");
        Parameter<bool> torque = node.Parameters.Bool(
            "compensate_tool_torque", _stage.CompensatesToolTorque, "Cancel the torque of a contact on the tool.");
        node.Parameters.Apply(() =>
        {
            _stage.Filter.Settings = parameters.Settings;
            _stage.Filter.Policy = policies.Chosen;
            _stage.CommandTimeout = timeout.Value;
            (_stage.BlockedForce, _stage.CompensatesToolTorque) = (blocked.Value, torque.Value);
            advice.CheckFilter(_stage.Filter.Settings, allocator);
        });

        _publisher = node.Advertise<JerkCommand>(TopicNames.JerkCommand, Qos.Stream);
        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<WrenchStamped>(
            TopicNames.WrenchCommand, Qos.Stream, command => _stage.OnCommand(command.Wrench.ToVec6()));
        node.Subscribe<PoseError>(TopicNames.PoseError, Qos.Stream, error => _attitude =
            error.PoseWorld.Orientation.ToRotation().TryNormalize(out Rotation attitude) ? attitude : _attitude);
        node.Subscribe<Header>(TopicNames.Tared, Qos.Command, _ => _stage.Disturbances.Tare());
        node.Subscribe<Lle>(TopicNames.Lle, Qos.Stream, OnLle);
    }

    private void OnStatus(SafetyStatus status)
    {
        _stage.OnStatus(status.ToStatus(), _node.Now);
        status.Tilt.CopyTo(_message.LastTilt, 0);
    }

    private void OnLle(Lle lle)
    {
        switch (_stage.Update(lle.ToPass(_attitude), _node.Now))
        {
            case FilterOutcome.NoCommand:
                _health.Report("no wrench_cmd");
                break;
            case FilterOutcome.Filtered:
                Publish(lle);
                _health.Report(
                    _stage.Following.Warning is null ? DiagnosticLevel.Ok : DiagnosticLevel.Warn,
                    _stage.Following.Warning ?? ((_stage.Active & ActiveLimits.Power) != 0 ? "limiting power" : "ok"));
                break;
        }
    }

    private void Publish(Lle lle)
    {
        _message.Header.Stamp = lle.Header.Stamp;
        _message.Write(_stage.Filter.Axes);
        _stage.Wrench.CopyTo(_message.Wrench);
        _stage.Disturbances.Bias.CopyTo(_message.Bias);
        _stage.Disturbances.External.CopyTo(_message.Filter.ExternalWrench);
        _stage.Command.CopyTo(_message.Filter.WrenchNominal);
        lle.Exponent.CopyTo(_message.Filter.Exponent, 0);
        lle.Tracking.Mode.CopyTo(_message.Filter.Mode, 0);
        if (_stage.WasStopped)
        {
            _message.Filter.Mode.AsSpan().Fill(TrackingError.ModeStopped);
        }

        _message.LastArmed = _stage.WasFlying;
        _message.LastStatusAge = _stage.StatusAge(_node.Now);
        _publisher.Publish(_message);
    }
}
