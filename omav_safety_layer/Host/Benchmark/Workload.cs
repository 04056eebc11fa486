using Omav.Control;

namespace Omav.Host.Benchmark;

/// <summary>One axis of the quadratic program, in the terms of <see cref="JerkProgram.Solve"/>.</summary>
internal readonly record struct JerkProblem(double Reference, JerkConstraint Power, JerkConstraint Input, double Limit);

/// <summary>
/// The inputs of ten seconds in closed loop, recorded so that they can be timed without the vehicle: a push on a wall
/// along x, with noise, while gusts and torques drive the other axes into their limits.
/// </summary>
internal sealed class Workload
{
    public const int Ticks = 2000;

    private static readonly PowerFilterSettings Settings = new();
    private static readonly Vec6 Push = new(4, 0, 0, 0, 0, 0);

    private readonly TickInput[] _inputs = new TickInput[Ticks];
    private readonly JerkProblem[] _problems = new JerkProblem[Ticks * Vec6.Count];

    public Workload()
    {
        var law = new ControlLaw();
        var noise = new Random(1);
        BodyState state = ControlLaw.AtRest;
        for (int tick = 0; tick < Ticks; tick++)
        {
            Vec6 contact = Wall(state);
            Vec6 before = law.Filter.Wrench;
            _inputs[tick] = new TickInput(state with { TwistBody = state.TwistBody + Noise(noise) }, Push, contact);
            law.Tick(_inputs[tick]);
            for (int axis = 0; axis < Vec6.Count; axis++)
            {
                _problems[tick * Vec6.Count + axis] = ProblemOf(law, axis, before[axis]);
            }

            state = Advance(state, law.Applied + contact + Gust(tick * ControlLaw.Period));
        }
    }

    public ReadOnlySpan<TickInput> Inputs => _inputs;

    /// <summary>Six for each tick.</summary>
    public ReadOnlySpan<JerkProblem> Problems => _problems;

    /// <returns>A sum of the results, so that the compiler cannot drop the work.</returns>
    public double Run(ControlLaw law, int firstTick, int ticks)
    {
        double sum = 0;
        foreach (ref readonly TickInput input in Inputs.Slice(firstTick, ticks))
        {
            sum += law.Tick(input);
        }

        return sum;
    }

    /// <inheritdoc cref="Run"/>
    public double Solve(int firstTick, int ticks)
    {
        double sum = 0;
        foreach (ref readonly JerkProblem one in Problems.Slice(firstTick * Vec6.Count, ticks * Vec6.Count))
        {
            sum += JerkProgram.Solve(one.Reference, one.Power, one.Input, one.Limit, Settings.SlackWeight);
        }

        return sum;
    }

    private static JerkProblem ProblemOf(ControlLaw law, int axis, double wrench)
    {
        FilterInput input = law.FilterInput;
        double acceleration = (wrench + input.ExternalWrench[axis]) / RigidBody.Omav.Inertia[axis];
        double limit = law.Filter.Axes[axis].PowerLimit;
        return new JerkProblem(
            Settings.TrackingGain * (input.Command[axis] - wrench),
            Barriers.Power(wrench, input.VelocityError[axis], acceleration, limit, 0, Settings.PowerBarrierGain),
            Barriers.Input(wrench, Settings.WrenchLimit[axis], Settings.InputBarrierGain),
            Settings.JerkLimit[axis]);
    }

    private static Vec6 Wall(in BodyState state)
    {
        double depth = state.Attitude.Unrotate(state.PositionWorld).X;
        return new Vec6(depth > 0 ? -Math.Max(0, 300 * depth + 5 * state.TwistBody[0]) : 0, 0, 0, 0, 0, 0);
    }

    private static Vec6 Gust(double time) => time % 4 is > 1 and < 2 ? new(0, 14, -12, 3.2, 0.1, -0.1) : default;

    private static Vec6 Noise(Random random)
    {
        Vec6 noise = default;
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            noise[axis] = 0.02 * (random.NextDouble() - 0.5);
        }

        return noise;
    }

    private static BodyState Advance(in BodyState state, in Vec6 wrench)
    {
        Vec6 twist = state.TwistBody;
        for (int axis = 0; axis < Vec6.Count; axis++)
        {
            twist[axis] += ControlLaw.Period * wrench[axis] / RigidBody.Omav.Inertia[axis];
        }

        return new BodyState(
            state.PositionWorld + ControlLaw.Period * state.Attitude.Rotate(twist.Linear),
            state.Attitude * Rotation.FromRotationVector(ControlLaw.Period * twist.Angular),
            twist);
    }
}
