using Omav.Control;
using Omav.Messages.OmavMsgs;
using Omav.Ros;
using Omav.Ros.Serialization;

namespace Omav.Nodes;

/// <summary>
/// Gives allocation the mountings that pose_tracking has found. It does not listen to TF itself: the two could then
/// disagree, and a flood there would reach the one node that the vehicle cannot fly without.
/// </summary>
internal sealed class PilotMounting
{
    /// <summary>After a restart, the latched message is usually discovered within this of jerk_cmd, s.</summary>
    private const double UsualWait = 0.2;

    private readonly Node _node;
    private readonly Pilot _pilot;
    private readonly GivenMounting _given;
    private readonly Rotation? _givenImu;
    private readonly Action _insist;
    private readonly FrameLabel _child;
    private readonly FrameName _body;
    private bool _heard;
    private long? _askedAt;

    /// <param name="node">Allocation.</param>
    /// <param name="pilot">Its pilot.</param>
    /// <param name="insist">Called when pose_tracking reads the odometry otherwise than it is being flown.</param>
    public PilotMounting(Node node, Pilot pilot, Action insist)
    {
        (_node, _pilot, _insist) = (node, pilot, insist);
        (_given, _givenImu) = (node.Parameters.Given("odometry"), node.Parameters.Given("imu").BodyFromSensor);
        _child = new(node);
        _body = new FrameLabel(node).Read(node.Parameters.DeclareBodyFrame());
        node.Subscribe<OdometryFrames>(TopicNames.OdometryFrames, Qos.Static, Read);
    }

    private bool NeedsTf => _given is not { PositionBody: not null, BodyFromSensor: not null }
        && !(_child.Name.IsEmpty || _body.Matches(_child.Name));

    /// <summary>A flight on a guessed mounting may overturn, so that one is rather not resumed at all: ns.</summary>
    private long LongestWait => Nanoseconds.FromSeconds(UsualWait + (NeedsTf ? _pilot.Settings.ResumeWindow : 0));

    /// <summary>Whether a pilot that has just started must not fly yet: no sample had the right mounting.</summary>
    /// <param name="resumes">Whether it would resume a flight, whose mounting may still be on the way.</param>
    public bool IsAwaited(bool resumes) => _pilot.Phase == Phase.Starting
        && (_pilot.Odometry.IsRemounted || (resumes && !_heard && _node.Now - (_askedAt ??= _node.Now) < LongestWait));

    /// <summary>Call with the child frame of each odometry sample.</summary>
    public void OnOdometry(Text child) => _child.Read(child);

    private void Read(OdometryFrames frames)
    {
        // As they are, and not normalised, so that both nodes have the same bits.
        (RigidTransform mounting, Rotation imu) = (frames.Mounting.ToRigid(), frames.ImuMounting.ToRotation());
        if (!(mounting.Turn.IsUnit && mounting.Position.Norm <= GivenMounting.Reach && imu.IsUnit))
        {
            return;
        }

        _heard = true;
        FrameCorrection correction = frames.Correction.ToCorrection(frames.Refit);
        _pilot.Odometry.Inertial.Mount(_givenImu ?? imu);
        if (_pilot.Settings.OpenLoop || !Supervisor.IsArmed(_pilot.Phase))
        {
            _pilot.Odometry.Mount(_given.Over(mounting));
        }
        else if (mounting != _pilot.Odometry.Mounting || correction.IsNone != _pilot.Odometry.Correction.IsNone)
        {
            _insist();
        }

        if (_pilot.Phase == Phase.Starting)
        {
            _pilot.Odometry.Adopt(correction);
        }
    }
}
