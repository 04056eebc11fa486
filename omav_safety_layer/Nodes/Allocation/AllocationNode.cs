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

    private readonly Node node;
    private readonly Health health;
    private readonly OdometryInput odometry;
    private readonly InputWatch watch;
    private readonly ActuatorOutput output;
    private readonly Arming arming;
    private readonly Fallback fallback;
    private readonly SteadyBias steadyBias = new();
    private readonly Parameter<string> failsafe;
    private readonly PassClock odometryClock = new();
    private readonly PassClock commandClock = new();
    private readonly Fault invalid;
    private readonly Counter upstreamTimeouts;
    private readonly Counter odometryTimeouts;
    private LayerState state = LayerState.Disarmed;
    private long watchdogTicks;
    private long reportedAt;

    public AllocationNode(Node node)
    {
        this.node = node;
        RigidBody body = VehicleParameters.Body(node.Parameters);
        health = new(node, "disarmed: waiting for odometry and jerk_cmd");
        invalid = health.Fault("jerk_cmd_invalid", "dropped a jerk_cmd that is not finite");
        upstreamTimeouts = node.Diagnostics.Counter("upstream_timeout");
        odometryTimeouts = node.Diagnostics.Counter("odometry_timeout");
        output = new(node, body);
        odometry = new(node, health);
        watch = new(node.Parameters);
        arming = new(node, watch, output);
        failsafe = node.Parameters.Choice(
            "failsafe.action", "descend", ["descend", "silence"],
            "Without odometry: descend open loop, or send nothing so that the autopilot's failsafe acts.");
        fallback = new(node.Parameters, body);

        node.Subscribe<Odometry>(TopicNames.Odometry, Qos.Stream, OnOdometry);
        node.Subscribe<JerkCommand>(TopicNames.JerkCommand, Qos.Stream, OnJerk);
        node.Every(WatchdogPeriod, OnWatchdog);
    }

    private bool MayReport => !arming.AwaitsHistory(Nanoseconds.ToSeconds(watchdogTicks * WatchdogPeriod));

    private void OnOdometry(Odometry sample)
    {
        odometry.Grounded = !arming.Armed;
        if (!odometry.TryAccept(sample) || !odometryClock.TryAdvance(odometry.Stamp))
        {
            return;
        }

        watch.OnOdometry(odometry.Stamp, node.Now);
        fallback.Observe(odometry.ContinuousState, output.Wrench, state == LayerState.Pushing, odometryClock.Step);
        steadyBias.Observe(output.Bias, odometryClock.Step);
        if (!arming.Armed)
        {
            Idle(odometry.Stamp);
        }
        else if (arming.WeightShare < 1)
        {
            Spool();
        }
        else if (state.IsFailsafe || watch.UpstreamOverdue || (state == LayerState.Holding && odometryClock.Restarted))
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
            invalid.Raise();
            return;
        }

        // A restarted filter that has not heard from us yet starts from zero, and following it would be a jump.
        bool inStep = state != LayerState.Holding || command.LastStatusAge >= 0;
        long stamp = command.Header.Stamp.ToNanoseconds();
        if (!inStep || watch.OdometryLost(node.Now) || !watch.OnAnswer(stamp))
        {
            return;
        }

        output.Show(command.Filter);
        arming.Learn(command, odometry.State.Attitude);
        if (arming.Armed && arming.WeightShare == 1 && commandClock.TryAdvance(stamp))
        {
            output.Bias = bias;
            output.Fly(stamp, odometry.State, wrench, jerk, commandClock.Step);
            Report(stamp, LayerState.Following(command.Filter.Mode));
        }
    }

    private void OnWatchdog()
    {
        watchdogTicks++;
        watch.FollowClock(node.Now);
        if (!watch.OdometryLost(node.Now))
        {
            return;
        }

        long stamp = watch.StampAt(node.Now);
        if (arming.Armed && arming.WeightShare < 1)
        {
            node.Log.Error("lost the odometry before take-off; disarming");
            arming.Disarm();
            Idle(stamp);
        }
        else if (arming.Armed)
        {
            Failsafe(stamp);
        }
        else if (state != LayerState.Disarmed || watchdogTicks % WatchdogTicksPerIdleStatus == 0)
        {
            Idle(stamp);
        }
    }

    private void Idle(long stamp)
    {
        if (arming.Stopped)
        {
            output.Stop(stamp);
        }

        if (MayReport)
        {
            Report(stamp, LayerState.Disarmed);
        }
    }

    private void Spool()
    {
        if (commandClock.TryAdvance(odometry.Stamp))
        {
            arming.SpoolUp(commandClock.Step);
            output.Fly(odometry.Stamp, odometry.State, default, default, commandClock.Step, arming.WeightShare);
            Report(odometry.Stamp, LayerState.Spooling);
        }
    }

    private void Hold()
    {
        // A descent's stamps are extrapolated. Late samples catch up with them at once; a clock that was set back
        // does not, and waiting for it would leave the actuators without commands.
        if (state.IsFailsafe && node.Now - reportedAt > LongestCatchUp)
        {
            commandClock.Forget();
        }

        if (!commandClock.TryAdvance(odometry.Stamp))
        {
            return;
        }

        if (state != LayerState.Holding || commandClock.Restarted)
        {
            fallback.Engage(odometry.ContinuousState, output.Wrench);
        }

        if (state != LayerState.Holding && watch.UpstreamOverdue)
        {
            upstreamTimeouts.Increment();
        }

        Vec6 wrench = fallback.Hold(odometry.ContinuousState, commandClock.Step);
        output.Fly(odometry.Stamp, odometry.State, wrench, fallback.Jerk, commandClock.Step);
        Report(odometry.Stamp, LayerState.Holding);
    }

    private void Failsafe(long stamp)
    {
        if (!commandClock.TryAdvance(stamp))
        {
            return;
        }

        if (!state.IsFailsafe)
        {
            odometryTimeouts.Increment();
            fallback.Predict(output.Wrench, Nanoseconds.ToSeconds(stamp - odometry.Stamp));
            fallback.Engage(fallback.Predicted, output.Wrench);
        }

        bool descend = failsafe.Value == "descend";
        if (descend)
        {
            output.Bias = steadyBias.Approach(output.Bias, commandClock.Step);
            Vec6 wrench = fallback.Descend(commandClock.Step);
            output.Fly(stamp, fallback.Predicted, wrench, fallback.Jerk, commandClock.Step, DescentWeightShare);
        }

        Report(stamp, descend ? LayerState.Descending : LayerState.Silent);
    }

    private void Report(long stamp, LayerState next)
    {
        output.PublishStatus(stamp, next);
        health.Report(next.Level, next.Summary);
        if (next != state && next.Level == DiagnosticLevel.Ok)
        {
            node.Log.Info(next.Summary);
        }
        else if (next != state)
        {
            node.Log.Warn(next.Summary);
        }

        (state, reportedAt) = (next, node.Now);
    }
}
