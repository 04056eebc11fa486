namespace Omav.Control;

/// <summary>
/// A tool often rests on its surface before the push begins, too lightly to count as a contact. Its friction then
/// passes for a torque of the vehicle's own. A touch changes both what the sensor reads and what the motion shows,
/// while a drift, a tare or a load changes only one, so the touch is the change that they share. Torques are in the
/// body frame, in N·m.
/// </summary>
internal sealed class LightTouch
{
    /// <summary>A vehicle that is faster than this, in m/s, rests on nothing.</summary>
    private const double Moving = 0.08;

    /// <summary>Nor does one in its first moments, s.</summary>
    private const double FirstMoments = 0.4;

    /// <summary>About the mean age of what <see cref="HeldWrench"/> remembers, s.</summary>
    private const double Memory = 0.45;

    private Vec3 _sensed;
    private Vec3 _sensedWhenFree;
    private Vec3 _externalWhenFree;
    private double _age;

    public void Reset() => _age = 0;

    /// <param name="external">As the motion shows it.</param>
    /// <param name="sensed">By the force sensor; zero without one.</param>
    /// <param name="speed">m/s.</param>
    /// <param name="dt">s.</param>
    public void Add(Vec3 external, Vec3 sensed, double speed, double dt)
    {
        _age += dt;
        double share = dt / Math.Min(_age, Memory + dt);
        _sensed += share * (sensed - _sensed);
        if (speed > Moving || _age < FirstMoments)
        {
            _sensedWhenFree += share * (sensed - _sensedWhenFree);
            _externalWhenFree += share * (external - _externalWhenFree);
        }
    }

    /// <summary>The mean of the latest external torques, less what the tool has added since it was free.</summary>
    public Vec3 Without(Vec3 external)
    {
        static double Shared(double a, double b) => Math.Clamp(a, Math.Min(0, b), Math.Max(0, b));
        (Vec3 shown, Vec3 felt) = (external - _externalWhenFree, _sensed - _sensedWhenFree);
        return external - new Vec3(Shared(shown.X, felt.X), Shared(shown.Y, felt.Y), Shared(shown.Z, felt.Z));
    }
}
