using Omav.Simulation.Geometry;

namespace Omav.Simulation;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014). <see cref="Random"/> may change between versions of .NET, and a seed must
/// keep giving the same flight.
/// </summary>
public sealed class SeededRandom
{
    private ulong _state;
    private double _spare = double.NaN;

    /// <summary>Streams of one seed are independent, so drawing more from one leaves the others as they were.</summary>
    public SeededRandom(long seed, int stream = 0) => _state = Mix(Mix(unchecked((ulong)seed)) + (ulong)stream);

    /// <summary>Uniform from <paramref name="low"/> up to, but without, <paramref name="high"/>.</summary>
    public double Uniform(double low, double high)
    {
        _state += 0x9E3779B97F4A7C15;
        return low + (high - low) * ((long)(Mix(_state) >> 11) * (1.0 / (1L << 53)));
    }

    /// <summary>Of mean 0 and deviation 1, by Marsaglia's polar method, which yields two at a time.</summary>
    public double Normal()
    {
        double spare = _spare;
        if (!double.IsNaN(spare))
        {
            _spare = double.NaN;
            return spare;
        }

        double u, v, squared;
        do
        {
            u = Uniform(-1, 1);
            v = Uniform(-1, 1);
            squared = u * u + v * v;
        }
        while (squared is >= 1 or 0);

        double scale = Math.Sqrt(-2 * Math.Log(squared) / squared);
        _spare = v * scale;
        return u * scale;
    }

    /// <summary>Three independent components of the given deviation.</summary>
    public Vec3 Normal(double deviation) => deviation * new Vec3(Normal(), Normal(), Normal());

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
