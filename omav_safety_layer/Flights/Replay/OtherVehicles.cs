namespace Omav.Flights.Replay;

/// <summary>Tells, from names alone, which of a bag's topics belong to another vehicle than the one replayed.</summary>
/// <param name="space">The replayed vehicle's namespace, as far as the user has told it.</param>
/// <param name="odometry">Its odometry.</param>
/// <param name="rivals">The bag's other topics that could be some vehicle's odometry.</param>
internal sealed class OtherVehicles(string space, string odometry, IReadOnlyList<string> rivals)
{
    private readonly string[] _ours = [.. PartsOf(space), .. PartsOf(odometry)];

    /// <summary>Whether its name is like our vehicle's, but for the part that tells two vehicles apart.</summary>
    public bool Own(string topic)
    {
        string[] spaces = [.. PartsOf(topic).SkipLast(1)];
        return spaces.Except(_ours).Any(part =>
            _ours.SkipLast(1).Except(spaces).Any(ours => DifferInNumber(ours, part))
            || rivals.Any(rival => Names(rival) is var (ours, theirs) && theirs == part && !spaces.Contains(ours)));
    }

    /// <summary>
    /// A rival that shares more of its namespace with the topic than the odometry does, or null. It is another
    /// vehicle's, or another estimate of ours: names cannot tell which.
    /// </summary>
    public string? Nearer(string topic)
    {
        int Shared(string other) => SharedStart(PartsOf(topic).SkipLast(1), PartsOf(other).SkipLast(1));
        return rivals.FirstOrDefault(rival => Shared(rival) > Math.Max(Shared(odometry), Shared(space + "odometry")));
    }

    private static string[] PartsOf(string topic) => topic.Split('/', StringSplitOptions.RemoveEmptyEntries);

    private static int SharedStart(IEnumerable<string> first, IEnumerable<string> second) =>
        first.Zip(second).TakeWhile(pair => pair.First == pair.Second).Count();

    /// <summary>As uav1 and uav2 do.</summary>
    private static bool DifferInNumber(string first, string second) =>
        first.Where(character => !char.IsAsciiDigit(character))
            .SequenceEqual(second.Where(character => !char.IsAsciiDigit(character)));

    /// <summary>For /red/ekf/odom and a rival /blue/ekf/odom, red and blue. Null if they end differently.</summary>
    private (string? Ours, string? Theirs)? Names(string rival)
    {
        string[] theirs = PartsOf(rival);
        int shared = SharedStart(_ours.Reverse(), theirs.Reverse());
        return shared == 0 ? null : (_ours.SkipLast(shared).LastOrDefault(), theirs.SkipLast(shared).LastOrDefault());
    }
}
