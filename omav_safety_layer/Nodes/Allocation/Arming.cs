using Omav.Control;
using Omav.Messages.OmavMsgs;
using Omav.Messages.StdSrvs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>
/// Decides when the rotors may turn. A node that has just started cannot know whether the vehicle is in the air, where
/// a command to stop would drop it. So it commands nothing until it is armed or disarmed, or until <c>jerk_cmd</c>
/// tells it that its predecessor was flying a moment ago.
/// </summary>
internal sealed class Arming
{
    private readonly Node _node;
    private readonly InputWatch _watch;
    private readonly ActuatorOutput _output;
    private readonly Parameter<double> _spoolTime;
    private readonly Parameter<double> _resumeWindow;
    private readonly bool _automatic;
    private readonly bool _canHover;
    private bool _informed;
    private bool _mayBeFlying;

    public Arming(Node node, InputWatch watch, ActuatorOutput output)
    {
        (_node, _watch, _output) = (node, watch, output);
        _automatic = node.Parameters.Bool(
            "auto_arm", false, "Arm at full thrust once the inputs are healthy. For simulation and replay only.",
            readOnly: true).Value;
        _spoolTime = node.Parameters.Double("spool_time", 1, "s", 0, 10, "Time for the thrust to rise after arming.");
        _resumeWindow = node.Parameters.Double(
            "resume_window", 2, "s", 0, 60, "Restarted this soon after it was last flying, it flies on. 0 is never.");
        _canHover = output.CanHover;
        if (!_canHover)
        {
            node.Log.Warn("the vehicle cannot hover: vehicle.mass is more than vehicle.rotor.max_speed can lift");
        }

        node.Serve<SetBoolRequest, SetBoolResponse>("~/arm", OnRequest);
    }

    public bool Armed { get; private set; }

    /// <summary>Whether the rotors were ordered off.</summary>
    public bool Stopped { get; private set; }

    /// <summary>How much of the weight the rotors carry, from 0 to 1.</summary>
    public double WeightShare { get; private set; }

    /// <summary>Whether a status now could wipe out what power_filter remembers of the flight.</summary>
    public bool AwaitsHistory(double secondsSinceStart) => !_informed && secondsSinceStart < _resumeWindow.Value;

    public void SpoolUp(double dt) => WeightShare = Math.Min(1, WeightShare + dt / _spoolTime.Value);

    public void Disarm() => (Armed, Stopped, _informed, _mayBeFlying) = (false, true, true, false);

    /// <summary>Call with each timely command while there is odometry. Only the first one matters.</summary>
    public void Learn(JerkCommand command, in Rotation attitude)
    {
        if (_informed)
        {
            return;
        }

        _informed = true;
        _mayBeFlying = command.LastArmed;
        _output.AssumeTilts(new(command.LastTilt));
        if (command.LastArmed && command.LastStatusAge < _resumeWindow.Value)
        {
            _node.Log.Warn("restarted in flight; flying on");
            Arm(weightShare: 1);
        }
        else if (_automatic)
        {
            _output.AssumeHover(attitude);
            Arm(weightShare: 1);
        }
        else if (command.LastArmed)
        {
            _node.Log.Error("restarted too long after the last flight to resume it; silent until armed or disarmed");
        }
    }

    private void Arm(double weightShare) => (Armed, Stopped, WeightShare, _informed) = (true, false, weightShare, true);

    private void OnRequest(SetBoolRequest request, SetBoolResponse response)
    {
        string? refusal = request.Data && !Armed ? Refusal() : null;
        response.Success = refusal is null;
        response.Message.Set(refusal ?? (request.Data ? "armed" : "disarmed"));
        if (refusal is not null)
        {
            _node.Log.Warn(refusal);
        }
        else if (!request.Data)
        {
            Disarm();
        }
        else if (!Armed)
        {
            Arm(weightShare: _spoolTime.Value > 0 && !_mayBeFlying ? 0 : 1);
        }
    }

    private string? Refusal() =>
        !_canHover ? "refused to arm: the rotors cannot lift vehicle.mass"
        : _watch.OdometryLost(_node.Now) ? "refused to arm: no usable odometry"
        : !_watch.UpstreamEverAnswered || _watch.UpstreamOverdue ? "refused to arm: no jerk_cmd from upstream"
        : null;
}
