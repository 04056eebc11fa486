using Omav.Control;
using Omav.Messages.NavMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>
/// The end of the chain, and the layer's state machine. It follows <c>jerk_cmd</c> while that arrives, holds the
/// vehicle from odometry when it does not, and descends when there is no odometry either.
/// </summary>
internal sealed class AllocationNode
{
    /// <summary>Also the period of the commands in a descent, ns.</summary>
    private const long WatchdogPeriod = 5 * Nanoseconds.PerMillisecond;

    /// <summary>
    /// A little weight is left uncarried, so that a small model error cannot turn a descent into a climb.
    /// </summary>
    private const double DescentWeightShare = 0.997;

    private const long LongestCatchUp = 30 * Nanoseconds.PerMillisecond;

    private const int WatchdogTicksPerIdleStatus = 20;

    private readonly Node _node;
    private readonly Health _health;
    private readonly OdometryInput _odometry;
    private readonly InputWatch _watch;
    private readonly ActuatorOutput _output;
    private readonly Arming _arming;
    private readonly Fallback _fallback;
    private readonly SteadyBias _steadyBias = new();
    private readonly Parameter<string> _failsafe;
    private readonly PassClock _odometryClock = new();
    private readonly PassClock _commandClock = new();
    private readonly Fault _invalid;
    private readonly Counter _upstreamTimeouts;
    private readonly Counter _odometryTimeouts;
    private LayerState _state = LayerState.Disarmed;
    private long _watchdogTicks;
    private long _reportedAt;

    public AllocationNode(Node node)
    {
        _node = node;
        RigidBody body = VehicleParameters.Body(node.Parameters);
        _health = new(node, "disarmed: waiting for odometry and jerk_cmd");
        _invalid = _health.Fault("jerk_cmd_invalid", "dropped a jerk_cmd that is not finite");
        _upstreamTimeouts = node.Diagnostics.Counter("upstream_timeout");
        _odometryTimeouts = node.Diagnostics.Counter("odometry_timeout");
        _output = new(node, body);
        _odometry = new(node, _health);
        _watch = new(node.Parameters);
        _arming = new(node, _watch, _output);
        _failsafe = node.Parameters.Choice(
            "failsafe.action", "descend", ["descend", "silence"],
            "Without odometry: descend open loop, or send nothing so that the autopilot's failsafe acts.");
        _fallback = new(node.Parameters, body);

        node.Subscribe<Odometry>(TopicNames.Odometry, Qos.Stream, OnOdometry);
        node.Subscribe<JerkCommand>(TopicNames.JerkCommand, Qos.Stream, OnJerk);
        node.Every(WatchdogPeriod, OnWatchdog);
    }

    private bool MayReport => !_arming.AwaitsHistory(Nanoseconds.ToSeconds(_watchdogTicks * WatchdogPeriod));

    private void OnOdometry(Odometry sample)
    {
        _odometry.Grounded = !_arming.Armed;
        if (!_odometry.TryAccept(sample) || !_odometryClock.TryAdvance(_odometry.Stamp))
        {
            return;
        }

        _watch.OnOdometry(_odometry.Stamp, _node.Now);
        _fallback.Observe(_odometry.ContinuousState, _output.Wrench, _state == LayerState.Pushing, _odometryClock.Step);
        _steadyBias.Observe(_output.Bias, _odometryClock.Step);
        if (!_arming.Armed)
        {
            Idle(_odometry.Stamp);
        }
        else if (_arming.WeightShare < 1)
        {
            Spool();
        }
        else if (_state.IsFailsafe || _watch.UpstreamOverdue || (
            _state == LayerState.Holding && _odometryClock.Restarted))
        {
            Hold();
        }
    }

    private void OnJerk(JerkCommand command)
    {
        var wrench = new Vec6(command.Wrench);
        var jerk = new Vec6(command.Jerk);
        var bias = new Vec6(command.Bias);
        if (!wrench.IsUsable() || !bias.IsUsable() || !jerk.IsUsable())
        {
            _invalid.Raise();
            return;
        }

        // A restarted filter that has not heard from us yet starts from zero, and following it would be a jump.
        bool inStep = _state != LayerState.Holding || command.LastStatusAge >= 0;
        long stamp = command.Header.Stamp.ToNanoseconds();
        if (!inStep || _watch.OdometryLost(_node.Now) || !_watch.OnAnswer(stamp))
        {
            return;
        }

        _output.Show(command.Filter);
        _arming.Learn(command, _odometry.State.Attitude);
        if (_arming.Armed && _arming.WeightShare == 1 && _commandClock.TryAdvance(stamp))
        {
            _output.Bias = bias;
            _output.Fly(stamp, _odometry.State, wrench, jerk, _commandClock.Step);
            Report(stamp, LayerState.Following(command.Filter.Mode));
        }
    }

    private void OnWatchdog()
    {
        _watchdogTicks++;
        _watch.FollowClock(_node.Now);
        if (!_watch.OdometryLost(_node.Now))
        {
            return;
        }

        long stamp = _watch.StampAt(_node.Now);
        if (_arming.Armed && _arming.WeightShare < 1)
        {
            _node.Log.Error("lost the odometry before take-off; disarming");
            _arming.Disarm();
            Idle(stamp);
        }
        else if (_arming.Armed)
        {
            Failsafe(stamp);
        }
        else if (_state != LayerState.Disarmed || _watchdogTicks % WatchdogTicksPerIdleStatus == 0)
        {
            Idle(stamp);
        }
    }

    private void Idle(long stamp)
    {
        if (_arming.Stopped)
        {
            _output.Stop(stamp);
        }

        if (MayReport)
        {
            Report(stamp, LayerState.Disarmed);
        }
    }

    private void Spool()
    {
        if (_commandClock.TryAdvance(_odometry.Stamp))
        {
            _arming.SpoolUp(_commandClock.Step);
            _output.Fly(_odometry.Stamp, _odometry.State, default, default, _commandClock.Step, _arming.WeightShare);
            Report(_odometry.Stamp, LayerState.Spooling);
        }
    }

    private void Hold()
    {
        // A descent's stamps are extrapolated. Late samples catch up with them at once; a clock that was set back
        // does not, and waiting for it would leave the actuators without commands.
        if (_state.IsFailsafe && _node.Now - _reportedAt > LongestCatchUp)
        {
            _commandClock.Forget();
        }

        if (!_commandClock.TryAdvance(_odometry.Stamp))
        {
            return;
        }

        if (_state != LayerState.Holding || _commandClock.Restarted)
        {
            _fallback.Engage(_odometry.ContinuousState, _output.Wrench);
        }

        if (_state != LayerState.Holding && _watch.UpstreamOverdue)
        {
            _upstreamTimeouts.Increment();
        }

        Vec6 wrench = _fallback.Hold(_odometry.ContinuousState, _commandClock.Step);
        _output.Fly(_odometry.Stamp, _odometry.State, wrench, _fallback.Jerk, _commandClock.Step);
        Report(_odometry.Stamp, LayerState.Holding);
    }

    private void Failsafe(long stamp)
    {
        if (!_commandClock.TryAdvance(stamp))
        {
            return;
        }

        if (!_state.IsFailsafe)
        {
            _odometryTimeouts.Increment();
            _fallback.Predict(_output.Wrench, Nanoseconds.ToSeconds(stamp - _odometry.Stamp));
            _fallback.Engage(_fallback.Predicted, _output.Wrench);
        }

        bool descend = _failsafe.Value == "descend";
        if (descend)
        {
            _output.Bias = _steadyBias.Approach(_output.Bias, _commandClock.Step);
            Vec6 wrench = _fallback.Descend(_commandClock.Step);
            _output.Fly(stamp, _fallback.Predicted, wrench, _fallback.Jerk, _commandClock.Step, DescentWeightShare);
        }

        Report(stamp, descend ? LayerState.Descending : LayerState.Silent);
    }

    private void Report(long stamp, LayerState next)
    {
        _output.PublishStatus(stamp, next);
        _health.Report(next.Level, next.Summary);
        if (next != _state && next.Level == DiagnosticLevel.Ok)
        {
            _node.Log.Info(next.Summary);
        }
        else if (next != _state)
        {
            _node.Log.Warn(next.Summary);
        }

        (_state, _reportedAt) = (next, _node.Now);
    }
}
