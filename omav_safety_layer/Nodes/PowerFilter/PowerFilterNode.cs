using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>Filters the latest <c>wrench_cmd</c>, whoever sent it, once for each <c>lle</c>.</summary>
internal sealed class PowerFilterNode
{
    /// <summary>An older status, in s, no longer shows that our command is being applied.</summary>
    private const double StatusLifetime = 0.2;

    private readonly Node _node;
    private readonly Health _health;
    private readonly PowerFilter _filter;
    private readonly PolicyParameters _policies;
    private readonly Disturbances _disturbances;
    private readonly Parameter<double> _commandTimeout;
    private readonly PassClock _clock = new();
    private readonly Publisher<JerkCommand> _publisher;
    private readonly JerkCommand _message = new();
    private readonly SafetyStatus _status = new();
    private readonly Fault _invalidCommand;
    private readonly Fault _invalidExponent;
    private readonly Fault _conflict;
    private Vec6 _command;
    private double _commandAge = double.PositiveInfinity;
    private long? _statusArrival;

    public PowerFilterNode(Node node)
    {
        _node = node;
        RigidBody body = VehicleParameters.Body(node.Parameters);
        Allocator allocator = VehicleParameters.Allocator(node.Parameters);
        var advice = new TuningAdvice(node, body);
        _health = new(node, "no lle from lle_estimator");
        _invalidCommand = _health.Fault("wrench_cmd_invalid", "dropped a wrench_cmd that is not finite");
        _invalidExponent = _health.Fault("lle_invalid", "an lle message is not finite; easing the wrench to zero");
        _conflict = _health.Fault("limits_conflict", "the power limit needs more than the wrench limit, and gives way");

        _filter = new(body.Inertia);
        _policies = new(node.Parameters);
        var parameters = new FilterParameters(node.Parameters);
        _disturbances = new(node.Parameters, body);
        _commandTimeout = node.Parameters.Double(
            "wrench_cmd_timeout", 0.1, "s", 0.005, 10, "An older wrench_cmd is not used, and allocation takes over.");
        node.Parameters.Apply(() =>
        {
            _filter.Settings = parameters.Settings;
            _filter.Policy = _policies.Chosen;
            parameters.Check(advice, allocator);
        });

        StatusText.Reserve(_status);
        _publisher = node.Advertise<JerkCommand>(TopicNames.JerkCommand, Qos.Stream);
        node.Subscribe<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream, OnStatus, StatusText.Reserve);
        node.Subscribe<WrenchStamped>(TopicNames.WrenchCommand, Qos.Stream, OnCommand);
        node.Subscribe<Lle>(TopicNames.Lle, Qos.Stream, OnLle);
    }

    private void OnCommand(WrenchStamped sample)
    {
        Vec6 wrench = sample.Wrench.ToVec6();
        if (wrench.IsUsable())
        {
            (_command, _commandAge) = (wrench, 0);
        }
        else
        {
            _invalidCommand.Raise();
        }
    }

    /// <summary>
    /// While something else commands the vehicle, the filter shadows it, so it can take over smoothly.
    /// </summary>
    private void OnStatus(SafetyStatus latest)
    {
        _status.CopyFrom(latest);
        _statusArrival = _node.Now;
        if (!_status.IsFollowing())
        {
            _filter.Reset(new(_status.Wrench));
            _disturbances.Reset(new(_status.Bias));
        }
    }

    private void OnLle(Lle lle)
    {
        if (!_clock.TryAdvance(lle.Header.Stamp.ToNanoseconds()))
        {
            return;
        }

        if (_clock.Restarted)
        {
            _filter.Reset(default);
            _disturbances.Reset(default);
            _policies.Reset();
        }

        if (_commandAge > _commandTimeout.Value)
        {
            _health.Report("no wrench_cmd");
            return;
        }

        _commandAge += _clock.Step;
        _message.LastStatusAge = _statusArrival is { } arrival ? Nanoseconds.ToSeconds(
            Math.Abs(_node.Now - arrival)) : -1;
        Filter(lle, confirmed: _status.IsFollowing() && _message.LastStatusAge < StatusLifetime);
        Publish(lle);
        ReportHealth();

        // This pass went out with allocation's own wrench, so the next must start from that and not from ours.
        if (!_status.IsFollowing() && _status.Header.Stamp == lle.Header.Stamp)
        {
            _filter.Reset(new(_status.Wrench));
        }
    }

    private void Filter(Lle lle, bool confirmed)
    {
        Vec6 applied = _filter.Wrench - _disturbances.Bias - new Vec6(_status.UnallocatedWrench);
        _disturbances.Update(lle.Tracking, applied, confirmed, _clock);
        var input = new FilterInput
        {
            Command = _command,
            VelocityError = new(lle.Tracking.VelocityError),
            Exponent = new(lle.Exponent),
            ExternalWrench = _disturbances.External - _disturbances.Bias,
            ReferenceAcceleration = new(lle.Tracking.ReferenceAcceleration),
            ScalingRate = new(lle.Tracking.ScalingRate),
        };
        _filter.Update(input, _clock.Step);
    }

    private void Publish(Lle lle)
    {
        _message.Header.Stamp = lle.Header.Stamp;
        _message.Write(_filter.Axes);
        _filter.Wrench.CopyTo(_message.Wrench);
        _disturbances.Bias.CopyTo(_message.Bias);
        _disturbances.External.CopyTo(_message.Filter.ExternalWrench);
        _command.CopyTo(_message.Filter.WrenchNominal);
        lle.Exponent.CopyTo(_message.Filter.Exponent, 0);
        lle.Tracking.Mode.CopyTo(_message.Filter.Mode, 0);
        _message.LastArmed = _status.State is not (SafetyStatus.StateDisarmed or SafetyStatus.StateSpooling);
        _status.Tilt.CopyTo(_message.LastTilt, 0);
        _publisher.Publish(_message);
    }

    private void ReportHealth()
    {
        ActiveLimits active = ActiveLimits.None;
        foreach (ref readonly AxisReport axis in _filter.Axes)
        {
            active |= axis.Active;
        }

        if ((active & (ActiveLimits.BadInput | ActiveLimits.Conflict)) != 0)
        {
            ((active & ActiveLimits.BadInput) != 0 ? _invalidExponent : _conflict).Raise();
        }

        _health.Report(DiagnosticLevel.Ok, (active & ActiveLimits.Power) != 0 ? "limiting power" : "ok");
    }
}
