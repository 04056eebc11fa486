using Omav.Control;
using Omav.Messages.NavMsgs;
using Omav.Messages.OmavMsgs;
using Omav.Messages.SensorMsgs;
using Omav.Messages.StdSrvs;
using Omav.Ros;

namespace Omav.Nodes;

/// <summary>Wires a <see cref="Pilot"/> to the sensors, <c>jerk_cmd</c>, its services and the actuators.</summary>
internal sealed class AllocationNode
{
    private readonly Node _node;
    private readonly Pilot _pilot;
    private readonly PilotOutput _output;
    private readonly Presence _presence;
    private readonly PilotMounting _mounting;
    private readonly Autopilot _autopilot;

    public AllocationNode(Node node)
    {
        _node = node;
        var health = new Health(node, "disarmed: waiting for odometry and jerk_cmd");
        (RigidBody body, _, Allocator allocator) = VehicleParameters.Declare(node.Parameters);
        _pilot = new(body, allocator, OdometryParameters.Declare(node.Parameters), health);
        OdometryParameters.DeclareImu(node.Parameters, _pilot.Odometry);
        var advice = new TuningAdvice(node, body);
        PilotParameters.Declare(node.Parameters, _pilot, advice);
        EnvelopeParameters.Declare(node.Parameters, _pilot.Actuation, advice);
        _output = new(node, health, _pilot);
        _presence = new(node, _pilot, health, disarm: () => Publish(_pilot.Disarm(node.Now)));
        _mounting = new(node, _pilot, insist: () => _presence.Publish(PilotNotice.None));
        _autopilot = new(node, _pilot);

        node.Serve<SetBoolRequest, SetBoolResponse>("~/arm", OnArm);
        node.Serve<TriggerRequest, TriggerResponse>(
            "~/resume", (_, response) => response.Answer(_pilot.Resume(node.Now), "resumed"));
        node.Subscribe<ReferenceStatus>(TopicNames.ReferenceStatus, Qos.Command, status =>
            _pilot.Intent = status.Intent <= ReferenceStatus.IntentLand ? (FlightIntent)status.Intent : _pilot.Intent);
        node.Subscribe<PoseError>(TopicNames.PoseError, Qos.Stream, error => _pilot.OnReference(error.ToReference()));
        node.Subscribe<TrackingError>(TopicNames.TrackingError, Qos.Stream, error =>
            _pilot.OnTool(error.WrenchValid ? new Vec6(error.WrenchMeasured) : default, new(error.WrenchReference)));
        node.Subscribe<Imu>(
            TopicNames.Imu, Qos.Stream with { Depth = 20 }, imu => _pilot.OnImu(imu.ToSample(), node.Now));
        node.Subscribe<Odometry>(TopicNames.Odometry, Qos.Stream, OnOdometry);
        node.Subscribe<JerkCommand>(TopicNames.JerkCommand, Qos.Stream, OnJerk);
        node.Every(Pilot.WatchdogPeriod, () => Publish(_pilot.OnWatchdog(node.Now)));
    }

    private void OnOdometry(Odometry sample)
    {
        _mounting.OnOdometry(sample.ChildFrameId);
        PilotResult result = _pilot.OnOdometry(sample.ToSample(), _node.Now);
        if (_pilot.Odometry.Arrivals.ClockHasStopped && _node.Process.UseSimTime.Value)
        {
            _node.DistrustClock();
        }

        _pilot.ClockHasStopped = _node.ClockIsDistrusted;
        Publish(result);
    }

    private void OnJerk(JerkCommand command)
    {
        if (_mounting.IsAwaited(resumes: command.LastArmed))
        {
            return;
        }

        PilotResult result = _pilot.OnCommand(command.ToCommand(), _node.Now);
        if (_pilot.HeardCommand)
        {
            _output.Show(command.Filter);
        }

        Publish(result);
    }

    private void OnArm(SetBoolRequest request, SetBoolResponse response)
    {
        bool wasArmed = Supervisor.IsArmed(_pilot.Phase);
        _pilot.ClockHasStopped = _node.ClockIsDistrusted || (_node.Process.UseSimTime.Value && _node.Now == 0);
        string? refusal = request.Data ? _autopilot.Arm() : null;
        response.Success = refusal is null;
        string disarmed = _autopilot.HasTakenOver ? "disarmed, but the autopilot has the rotors" : "disarmed";
        response.Message.Set(refusal ?? (request.Data ? "armed" : disarmed));
        if (refusal is not null)
        {
            _node.Log.Warn(refusal);
        }
        else if (!request.Data)
        {
            _output.Publish(_pilot.Disarm(_node.Now));
            _presence.Publish(PilotNotice.Disarmed);
        }
        else if (!wasArmed)
        {
            _presence.Publish(PilotNotice.Armed);
        }
    }

    private void Publish(PilotResult result)
    {
        _output.Publish(result);
        _presence.PublishIfChanged();
    }
}
