namespace Omav.Control;

/// <summary>
/// Fits a wrench within the rotors' thrust. Torque comes first, because a vehicle that tumbles loses everything else;
/// then the weight; then the remaining force. Each is scaled down as a whole, so it keeps its direction.
/// </summary>
internal static class ThrustPriority
{
    /// <summary>Whether no arm needs more than a thrust in N.</summary>
    public static bool Fits(in ArmThrusts thrusts, double maxThrust)
    {
        Vec6 squares = thrusts.SquaredSize;
        return squares.Clamped(Vec6.Of(maxThrust * maxThrust, maxThrust * maxThrust)) == squares;
    }

    public static ArmThrusts Fit(ThrustSolver solver, in Vec6 wrenchBody, Vec3 gravityBody, double maxThrust)
    {
        ArmThrusts thrusts = Add(default, solver.Solve(new(default, wrenchBody.Angular)), maxThrust);
        thrusts = Add(thrusts, solver.Solve(new(gravityBody, default)), maxThrust);
        return Add(thrusts, solver.Solve(new(wrenchBody.Linear, default)), maxThrust);
    }

    /// <summary>Adds the largest part s of <paramref name="extra"/> for which every |given + s·extra| fits.</summary>
    private static ArmThrusts Add(in ArmThrusts given, in ArmThrusts extra, double maxThrust)
    {
        double part = 1;
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            double size = extra.SquaredSize[arm];
            double along = given.Vertical[arm] * extra.Vertical[arm] + given.Lateral[arm] * extra.Lateral[arm];
            double room = Math.Max(0, maxThrust * maxThrust - given.SquaredSize[arm]);
            if (size + 2 * along > room && size > 0)
            {
                part = Math.Min(part, (Math.Sqrt(along * along + size * room) - along) / size);
            }
        }

        return new(given.Vertical + part * extra.Vertical, given.Lateral + part * extra.Lateral);
    }
}
