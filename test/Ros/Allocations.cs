namespace Omav.Ros.Tests;

internal static class Allocations
{
    /// <summary>The bytes that a hundred calls allocate, after the first few have made room.</summary>
    public static long OfRepeating(Action action)
    {
        Repeat(action, 3);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Repeat(action, 100);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static void Repeat(Action action, int count)
    {
        for (int i = 0; i < count; i++)
        {
            action();
        }
    }
}
