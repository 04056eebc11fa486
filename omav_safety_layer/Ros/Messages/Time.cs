using Omav.Ros;

namespace Omav.Messages.BuiltinInterfaces;

public partial record struct Time
{
    public readonly long ToNanoseconds() => (Sec * Nanoseconds.PerSecond) + Nanosec;

    public static Time FromNanoseconds(long nanoseconds)
    {
        // The fraction is unsigned, so the seconds round down, before the epoch too.
        (long seconds, long fraction) = Math.DivRem(nanoseconds, Nanoseconds.PerSecond);
        return fraction < 0
            ? new Time((int)(seconds - 1), (uint)(fraction + Nanoseconds.PerSecond))
            : new Time((int)seconds, (uint)fraction);
    }
}
