using Omav.Control;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>
/// Flies the vehicle when the layer cannot: it holds a pose from odometry or, without any, descends on a prediction.
/// The gains come from the vehicle's inertia, and the command passes a power filter of its own.
/// </summary>
internal sealed class Fallback
{
    /// <summary>Natural frequencies, rad/s: slow enough for the lag of tilt servos.</summary>
    private static readonly Vec6 Frequency = Vec6.Of(2.5, 6);

    private static readonly Vec6 DampingRatio = Vec6.Of(1, 0.75);

    /// <summary>
    /// The part of the wrench limit used without odometry: a prediction is no ground for a hard move.
    /// </summary>
    private const double BlindShare = 0.3;

    /// <summary>
    /// How quickly the predicted twist follows the measured one, rad/s. Its noise would last the descent.
    /// </summary>
    private const double TwistCutoff = 20;

    /// <summary>
    /// For taking a push back, s. It is short, since a tool that is pressed blindly topples sideways.
    /// </summary>
    private const double ReleaseTime = 0.2;

    /// <summary>For backing off after that, until even a soft surface has let go of the tool, s.</summary>
    private const double ClearingTime = 0.7;

    /// <summary>Separates the steady part of a push from the corrections on top of it, rad/s.</summary>
    private const double PressCutoff = 3;

    /// <summary>Away from that surface during the descent, m/s.</summary>
    private const double RetreatSpeed = 0.1;

    private readonly Vec6 mobility;
    private readonly PoseController controller;
    private readonly PowerFilter filter;
    private readonly Parameter<double> descentSpeed;
    private PoseReference reference;
    private BodyState predicted;
    private Vec6 press;
    private double releaseLeft;

    public Fallback(ParameterSet set, RigidBody body)
    {
        mobility = body.Inertia.Reciprocal();
        controller = new(body)
        {
            Gains = new()
            {
                Stiffness = body.Inertia * Frequency * Frequency,
                Damping = 2 * (body.Inertia * Frequency * DampingRatio),
            },
        };
        var policy = new ConstantPolicy();
        filter = new(body.Inertia) { Policy = policy };
        descentSpeed = set.Double("failsafe.descent_speed", 0.3, "m/s", 0, 3, "Speed of the open-loop descent.");
        AxisParameters limit = set.PerKind(
            "hold.wrench_limit", filter.Settings.WrenchLimit, ("N", "N·m"), 0.01, 1000,
            "Largest wrench while allocation holds or descends by itself.");
        Parameter<double> power = set.Double("hold.power_limit", policy.Power, "W", 0.01, 1000, "Its power, per axis.");
        set.Apply(() =>
        {
            filter.Settings = filter.Settings with { WrenchLimit = limit.Value, JerkLimit = 10 * limit.Value };
            policy.Power = power.Value;
        });
    }

    /// <summary>Where the vehicle should be by now, if nothing but the command has acted on it.</summary>
    public BodyState Predicted => predicted;

    /// <summary>Of the last wrench given: N/s and N·m/s.</summary>
    public Vec6 Jerk => new(
        filter.Axes[0].Jerk, filter.Axes[1].Jerk, filter.Axes[2].Jerk,
        filter.Axes[3].Jerk, filter.Axes[4].Jerk, filter.Axes[5].Jerk);

    /// <summary>The part of the press that has not been taken back yet: N and N·m.</summary>
    private Vec6 Press => Math.Max(0, releaseLeft) / ReleaseTime * press;

    /// <summary>Keeps the prediction up to date while there is odometry.</summary>
    /// <param name="state">The sample.</param>
    /// <param name="applied">N and N·m.</param>
    /// <param name="pushing">Whether the steady part of that wrench goes into a surface, and not into motion.</param>
    /// <param name="dt">s.</param>
    public void Observe(in BodyState state, in Vec6 applied, bool pushing, double dt)
    {
        press = pushing ? press + PressCutoff * dt * (applied - press) : default;
        releaseLeft = pushing ? ReleaseTime : 0;
        Vec6 twist = predicted.TwistBody + dt * (mobility * (applied - Press));
        predicted = state with { TwistBody = twist + Math.Min(1, TwistCutoff * dt) * (state.TwistBody - twist) };
    }

    /// <summary>Moves the prediction on by <paramref name="dt"/> seconds under a wrench.</summary>
    public void Predict(in Vec6 applied, double dt)
    {
        Vec6 change = dt * (mobility * (applied - Press));
        Vec6 step = dt * (predicted.TwistBody + 0.5 * change);
        predicted = new(
            predicted.PositionWorld + predicted.Attitude.Rotate(step.Linear),
            predicted.Attitude * Rotation.FromRotationVector(step.Angular),
            predicted.TwistBody + change);
    }

    /// <summary>Takes over at a pose, from the wrench that is being applied.</summary>
    public void Engage(in BodyState state, in Vec6 applied)
    {
        reference = new(state.PositionWorld, state.Attitude);
        filter.Reset(applied);
    }

    /// <returns>The wrench that holds the pose where it took over: N and N·m.</returns>
    public Vec6 Hold(in BodyState state, double dt)
    {
        PoseTracking tracking = controller.Update(state, reference, dt);
        return filter.Update(new() { Command = tracking.Wrench, VelocityError = tracking.VelocityError }, dt);
    }

    /// <returns>The wrench that brings the predicted vehicle to a steady descent: N and N·m.</returns>
    public Vec6 Descend(double dt)
    {
        // Sinking with the tool still pressed would drag it, and spin a vehicle that nothing can steady.
        releaseLeft -= dt;
        Vec3 pressWorld = predicted.Attitude.Rotate(press.Linear);
        Vec3 retreat = -RetreatSpeed / Math.Max(1, pressWorld.Norm) * pressWorld;
        bool clear = press == default || releaseLeft < -ClearingTime;
        Vec3 velocity = (releaseLeft > 0 ? default : retreat) + new Vec3(0, 0, clear ? -descentSpeed.Value : 0);
        reference = reference with { PositionWorld = predicted.PositionWorld, TwistWorld = new(velocity, default) };

        PoseTracking tracking = controller.Update(predicted, reference, dt);
        Vec6 command = Press + tracking.Wrench.Clamped(BlindShare * filter.Settings.WrenchLimit);
        Vec6 wrench = filter.Update(new() { Command = command, VelocityError = tracking.VelocityError }, dt);
        Predict(wrench, dt);
        return wrench;
    }
}
