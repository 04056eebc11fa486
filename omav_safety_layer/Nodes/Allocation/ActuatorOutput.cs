using Omav.Control;
using Omav.Messages.ActuatorMsgs;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.OmavMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Ros.Serialization;

namespace Omav.Nodes;

/// <summary>The layer's two outputs: the actuator command, and after it the status that explains it.</summary>
internal sealed class ActuatorOutput
{
    private readonly RigidBody body;
    private readonly Allocator allocator;
    private readonly AttitudePredictor predictor = new();
    private readonly Publisher<Actuators> actuatorPublisher;
    private readonly Publisher<SafetyStatus> statusPublisher;
    private readonly Actuators actuators = new();
    private readonly SafetyStatus status = new();
    private LayerState? shown;

    public ActuatorOutput(Node node, RigidBody body)
    {
        this.body = body;
        allocator = VehicleParameters.Allocator(node.Parameters);
        Parameter<double> quiet = node.Parameters.Double(
            "quiet_ratio", allocator.Settings.QuietRatio, "", 0, 0.8,
            "An arm needed for less than this part of the busiest arm's thrust hands its work over. 0 is off.");
        Parameter<double> unwind = node.Parameters.Double(
            "unwind_above", allocator.Settings.UnwindAbove, "rad", 3.5, 1e5, "An arm tilted further turns back once.");
        Parameter<double> cutoff = node.Parameters.Double(
            "gravity.attitude_cutoff", predictor.Cutoff, "rad/s", 0, 1000,
            "Smooths the attitude that gravity is compensated for, without lag. 0 is off.");
        Parameter<double> lead = node.Parameters.Double(
            "gravity.lead", predictor.Lead, "s", 0, 0.2,
            "Looks that far ahead: the delay from a command to its thrust.");
        node.Parameters.Apply(() =>
        {
            allocator.Settings = new() { QuietRatio = quiet.Value, UnwindAbove = unwind.Value };
            predictor.Cutoff = cutoff.Value;
            predictor.Lead = lead.Value;
        });

        StatusText.Reserve(status);
        actuatorPublisher = node.Advertise<Actuators>(TopicNames.Actuators, Qos.Stream);
        statusPublisher = node.Advertise<SafetyStatus>(TopicNames.SafetyStatus, Qos.Stream);
    }

    public bool CanHover => allocator.CanProduce(TuningAdvice.HoverWrench(body));

    /// <summary>The last wrench applied, without gravity, Coriolis and bias: N and N·m.</summary>
    public Vec6 Wrench { get; private set; }

    /// <summary>The model error being compensated: N and N·m.</summary>
    public Vec6 Bias { get; set; }

    /// <summary>Shown in the status from now on.</summary>
    public void Show(FilterStatus filter) => status.Filter.CopyFrom(filter);

    /// <summary>Takes the arms to stand at these tilts, in rad.</summary>
    public void AssumeTilts(in Vec6 tilts) => allocator.Reset(tilts);

    /// <summary>Takes the arms to stand where they carry the weight in an attitude.</summary>
    public void AssumeHover(in Rotation attitude) =>
        allocator.Reset(allocator.TiltsFor(new(body.Gravity(attitude), default)));

    /// <summary>Flies with a wrench in N and N·m, adding gravity and Coriolis and subtracting the bias.</summary>
    /// <param name="stamp">ns.</param>
    /// <param name="state">The motion to compensate for.</param>
    /// <param name="wrench">N and N·m.</param>
    /// <param name="jerk">Its rate, for the status: N/s and N·m/s.</param>
    /// <param name="dt">Since the last command, s.</param>
    /// <param name="weightShare">How much of the weight to carry, from 0 to 1.</param>
    public void Fly(long stamp, in BodyState state, in Vec6 wrench, in Vec6 jerk, double dt, double weightShare = 1)
    {
        Vec3 gravity = weightShare * body.Gravity(predictor.Update(state, dt));
        AllocationReport report = allocator.Update(wrench - Bias + body.Coriolis(state.TwistBody), gravity, dt);
        PublishActuators(stamp);
        Record(wrench, jerk, report);
    }

    /// <summary>Stops the rotors and leaves the arms where they are.</summary>
    public void Stop(long stamp)
    {
        allocator.Reset(new(allocator.Tilts));
        PublishActuators(stamp);
        Bias = default;
        Record(default, default, default);
    }

    public void PublishStatus(long stamp, LayerState state)
    {
        if (state != shown)
        {
            shown = state;
            status.State = state.Code;
            status.StateName.Set(state.Name);
            status.Reason.Set(state.Reason);
        }

        status.Header.Stamp = Time.FromNanoseconds(stamp);
        statusPublisher.Publish(status);
    }

    private void PublishActuators(long stamp)
    {
        actuators.Header.Stamp = Time.FromNanoseconds(stamp);
        actuators.Position.Set(allocator.Tilts);
        actuators.Velocity.Set(allocator.RotorSpeeds);
        actuatorPublisher.Publish(actuators);
    }

    private void Record(in Vec6 wrench, in Vec6 jerk, in AllocationReport report)
    {
        Wrench = wrench;
        wrench.CopyTo(status.Wrench);
        jerk.CopyTo(status.Jerk);
        Bias.CopyTo(status.Bias);
        allocator.Tilts.CopyTo(status.Tilt);
        report.Unallocated.CopyTo(status.UnallocatedWrench);
        status.RotorLimited = report.RotorLimited;
        status.TiltLimited = report.TiltLimited;
        status.Unwinding = report.Unwinding;
    }
}
