using Omav.Control;
using Omav.Ros;

namespace Omav.Nodes;

/// <summary>
/// Warns of values that are each within range, but cannot work together. Nodes ask at start-up and after each change;
/// <c>omav check</c> shows what they log.
/// </summary>
internal sealed class TuningAdvice(Node node, RigidBody body)
{
    /// <summary>Of rotors and servos, s.</summary>
    private const double ActuatorLag = 0.04;

    private readonly double _rate = node.Parameters.Double(
        "control_rate", 200, "Hz", 1, 1e4, "The odometry rate you expect. Used only to warn of gains too high for it.",
        readOnly: true).Value;

    /// <summary>
    /// From a sample to its effect, s: half a period of holding, one of transport, and the actuators.
    /// </summary>
    private double Lag => 1.5 / _rate + ActuatorLag;

    /// <summary>A lagging spring acts as a negative damper of k times the lag.</summary>
    public void CheckStiffness(in PoseGains gains)
    {
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            double most = gains.Damping[axis] / Lag;
            if (gains.Stiffness[axis] > most)
            {
                string name = Vec6.AxisNames[axis];
                node.Log.Warn(
                    $"stiffness.{name} is too high for damping.{name} at {_rate} Hz: above {most:G3} it oscillates");
            }
        }
    }

    /// <summary>A damper's loop crosses over at d/m, and has little phase left once that reaches 1/lag.</summary>
    public void CheckDamping(string name, in Vec6 damping)
    {
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            double most = body.Inertia[axis] / Lag;
            if (damping[axis] > most)
            {
                node.Log.Warn(
                    $"{name}.{Vec6.AxisNames[axis]} is too high for {_rate} Hz: above {most:G3} it oscillates");
            }
        }
    }

    public void CheckRate(string name, double gain)
    {
        if (gain > _rate)
        {
            node.Log.Warn($"{name} is too high for {_rate} Hz: anything above {_rate} acts as {_rate}");
        }
    }

    public void CheckWrenchLimit(in Vec6 limit, Allocator allocator)
    {
        Vec6 hover = HoverWrench(body);
        for (int axis = 0; axis < Vec6.Count && allocator.CanProduce(hover); axis++)
        {
            Vec6 extra = default;
            extra[axis] = limit[axis];
            if (!allocator.CanProduce(hover + extra) || !allocator.CanProduce(hover - extra))
            {
                node.Log.Warn($"wrench_limit.{Vec6.AxisNames[axis]} is beyond what the rotors can add while hovering");
            }
        }
    }

    public static Vec6 HoverWrench(RigidBody body) => new(body.Gravity(Rotation.Identity), default);
}
