namespace Omav.Messages.BuiltinInterfaces;

public partial record struct Duration
{
    public readonly long ToNanoseconds() => new Time(Sec, Nanosec).ToNanoseconds();

    public static Duration FromNanoseconds(long nanoseconds)
    {
        Time time = Time.FromNanoseconds(nanoseconds);
        return new Duration(time.Sec, time.Nanosec);
    }
}
