using System.Runtime.CompilerServices;

namespace Omav.Control;

/// <summary>The constraint A·u ≤ B on one axis' jerk u.</summary>
/// <param name="A">The coefficient of the jerk.</param>
/// <param name="B">The bound.</param>
public readonly record struct JerkConstraint(double A, double B)
{
    /// <summary>By how much a jerk breaks the constraint; zero if it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Slack(double jerk)
    {
        double excess = A * jerk - B;
        return excess > 0 ? excess : 0;
    }
}

/// <summary>
/// The safety layer's quadratic program. Its matrices are diagonal, so it splits into one convex problem per axis:
/// minimise (u − u_ref)² + k_δ·(δ_power² + δ_input²) with |u| ≤ u_max, where each δ is a constraint's slack.
/// </summary>
public static class JerkProgram
{
    /// <summary>The exact minimiser, N/s or N·m/s.</summary>
    /// <param name="reference">u_ref.</param>
    /// <param name="power">From <see cref="Barriers.Power"/>.</param>
    /// <param name="input">From <see cref="Barriers.Input"/>.</param>
    /// <param name="limit">u_max.</param>
    /// <param name="slackWeight">k_δ.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Solve(
        double reference, JerkConstraint power, JerkConstraint input, double limit, double slackWeight)
    {
        // The cost is a parabola for each set of broken constraints. The minimum is the vertex that breaks just the
        // constraints of its own parabola, and in one variable a bound only clips it.
        double jerk = Vertex(reference, power, slackWeight);
        if (input.Slack(jerk) > 0)
        {
            jerk = Vertex(reference, input, slackWeight);
            if (power.Slack(jerk) > 0)
            {
                jerk = (reference + slackWeight * (power.A * power.B + input.A * input.B))
                    / (1 + slackWeight * (power.A * power.A + input.A * input.A));
            }
        }

        return Scalar.Limit(jerk, limit);
    }

    /// <summary>The minimiser if this were the only constraint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Vertex(double reference, JerkConstraint constraint, double slackWeight) =>
        constraint.Slack(reference) > 0
            ? (reference + slackWeight * constraint.A * constraint.B) / (1 + slackWeight * constraint.A * constraint.A)
            : reference;
}
