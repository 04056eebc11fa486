using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.TrajectoryMsgs;
using Omav.Ros;
using Omav.Ros.Serialization;
using Omav.Simulation.Geometry;
using Omav.Simulation.Scenarios;

namespace Omav.Simulation;

/// <summary>Publishes the scenario's commands, again and again so that a restarted node learns them.</summary>
internal sealed class Commander
{
    private const long WrenchPeriod = 100 * Nanoseconds.PerMillisecond;
    private const long ReferencePeriod = 200 * Nanoseconds.PerMillisecond;
    private const long PointSpacing = 50 * Nanoseconds.PerMillisecond;
    private const int Points = 21;

    private readonly Scenario _scenario;
    private readonly Publisher<PoseStamped> _poses;
    private readonly Publisher<MultiDOFJointTrajectory> _trajectories;
    private readonly Publisher<WrenchStamped> _wrenches;
    private readonly PoseStamped _pose = new();
    private readonly MultiDOFJointTrajectory _trajectory = new();
    private readonly WrenchStamped _wrench;
    private readonly FaultTrigger[] _faults;

    // The times at which a command changes, and so cannot wait for its next turn.
    private readonly Queue<double> _changes;
    private long _referenceDue = long.MinValue;
    private long _wrenchDue = long.MinValue;

    public Commander(Node node, Frames frames, Scenario scenario)
    {
        _scenario = scenario;
        _poses = node.Advertise<PoseStamped>("command/pose", Qos.Command);
        _trajectories = node.Advertise<MultiDOFJointTrajectory>("command/trajectory", Qos.Command);
        _wrenches = node.Advertise<WrenchStamped>("command/wrench", Qos.Command);
        _pose.Header.FrameId.Set(Frames.World);
        _trajectory.Header.FrameId.Set(Frames.World);
        _trajectory.JointNames.Add().Set(frames.Own(Frames.Body));
        _wrench = frames.NewWrench(Frames.Body);
        _faults = FaultTrigger.For(scenario.Faults.Where(fault => fault.Kind
            is FaultKind.TrajectoryWithoutTransforms or FaultKind.TrajectoryUnordered
            or FaultKind.TrajectoryShortSegment));
        _changes = new Queue<double>(scenario.Reference.Moves.Select(move => move.At)
            .Concat(scenario.Pushes.Select(push => push.At))
            .Concat(_faults.Select(trigger => trigger.Fault.At))
            .Append(0)
            .Order());
    }

    /// <summary>Tells a vehicle that is clamped to its stand to stay where it is, so that nothing winds up.</summary>
    public void Hold(long stamp)
    {
        if (IsDue(ref _referenceDue, ReferencePeriod, stamp))
        {
            PublishPose(_scenario.Start, stamp);
        }
    }

    /// <summary>Publishes what is due at a time of the scenario (s).</summary>
    public void Command(double time, long stamp)
    {
        while (_changes.TryPeek(out double change) && change <= time)
        {
            _changes.Dequeue();
            _referenceDue = _wrenchDue = stamp;
        }

        if (IsDue(ref _referenceDue, ReferencePeriod, stamp))
        {
            PublishReference(time, stamp);
            PublishBadTrajectories(time, stamp);
        }

        if (_scenario.Pushes.Count > 0 && IsDue(ref _wrenchDue, WrenchPeriod, stamp))
        {
            _wrenches.Publish(_wrench.Fill(stamp, _scenario.PushAt(time)));
        }
    }

    private static bool IsDue(ref long due, long period, long stamp)
    {
        if (stamp < due)
        {
            return false;
        }

        due = stamp + period;
        return true;
    }

    private void PublishPose(in Motion motion, long stamp)
    {
        _pose.Header.Stamp = Time.FromNanoseconds(stamp);
        _pose.Pose = RosConversions.ToPose(motion.Position, motion.Attitude);
        _poses.Publish(_pose);
    }

    private void PublishReference(double time, long stamp)
    {
        if (_scenario.Reference.IsAlwaysAtRest)
        {
            PublishPose(_scenario.Reference.At(time).Motion, stamp);
            return;
        }

        Plan(time, stamp, default);
        _trajectories.Publish(_trajectory);
    }

    private void PublishBadTrajectories(double time, long stamp)
    {
        foreach (FaultTrigger trigger in _faults)
        {
            if (trigger.Strikes(time))
            {
                // A metre off, so that it shows if any of it is flown.
                Plan(time, stamp, Vec3.UnitY);
                Spoil(trigger.Fault.Kind, _trajectory.Points[Points / 2], _trajectory.Points[Points / 2 - 1]);
                _trajectories.Publish(_trajectory);
            }
        }
    }

    private static void Spoil(FaultKind kind, MultiDOFJointTrajectoryPoint point, MultiDOFJointTrajectoryPoint before)
    {
        if (kind == FaultKind.TrajectoryWithoutTransforms)
        {
            point.Transforms.Resize(0);
            return;
        }

        long gap = kind == FaultKind.TrajectoryUnordered ? -PointSpacing / 2 : 1000;
        point.TimeFromStart = Duration.FromNanoseconds(before.TimeFromStart.ToNanoseconds() + gap);
    }

    private void Plan(double time, long stamp, Vec3 offset)
    {
        _trajectory.Header.Stamp = Time.FromNanoseconds(stamp);
        _trajectory.Points.Resize(Points);
        for (int index = 0; index < Points; index++)
        {
            long ahead = index * PointSpacing;
            Setpoint setpoint = _scenario.Reference.Foreseen(time + Nanoseconds.ToSeconds(ahead), time);
            Motion motion = setpoint.Motion;
            MultiDOFJointTrajectoryPoint point = _trajectory.Points[index];
            point.TimeFromStart = Duration.FromNanoseconds(ahead);
            point.Transforms.Set(RosConversions.ToTransform(motion.Position + offset, motion.Attitude));
            point.Velocities.Set(RosConversions.ToTwist(motion.Velocity, motion.AngularVelocity));
            point.Accelerations.Set(RosConversions.ToTwist(setpoint.Acceleration, setpoint.AngularAcceleration));
        }
    }
}
