namespace Omav.Simulation;

/// <summary>Picks out the steps of the physics on which something slower happens, starting with the first.</summary>
internal sealed class Cadence(double rate, double physicsRate)
{
    private double _phase;

    /// <summary>Call once a step. Where the rates do not divide, gaps differ by a step and the mean holds.</summary>
    public bool IsDue()
    {
        bool due = _phase >= 0;
        _phase += due ? rate - physicsRate : rate;
        return due;
    }
}
