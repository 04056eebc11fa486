using System.Runtime.InteropServices;

namespace Omav.Ros.Execution;

/// <summary>Applies the <c>realtime.*</c> parameters. What Linux does not permit is a warning, and no more.</summary>
internal static partial class RealTime
{
    private const int ThisThread = 0;
    private const int SchedOther = 0;
    private const int SchedFifo = 1;
    private const int LockCurrentAndFuture = 3;

    /// <summary>For the calling thread, and the threads that it starts from now on.</summary>
    public static void RaisePriority(Node node)
    {
        int priority = (int)node.Process.Priority.Value;
        if (priority > 0 && sched_setscheduler(ThisThread, SchedFifo, priority) != 0)
        {
            Warn(node, "realtime.priority", $"Raise rtprio to {priority} in /etc/security/limits.conf");
        }
    }

    /// <summary>Gives the calling thread ordinary scheduling, whatever it inherited.</summary>
    public static void LowerPriority() => _ = sched_setscheduler(ThisThread, SchedOther, 0);

    public static void PinThread(Node node)
    {
        int cpu = (int)node.Process.Cpu.Value;
        if (cpu < 0)
        {
            return;
        }

        var mask = new ulong[(cpu / 64) + 1];
        mask[^1] = 1UL << (cpu % 64);
        if (sched_setaffinity(ThisThread, (nuint)(mask.Length * sizeof(ulong)), mask) != 0)
        {
            Warn(node, "realtime.cpu", $"CPU {cpu} is absent, or not among those that this process may use");
        }
    }

    public static void LockMemory(Node node)
    {
        if (node.Process.LockMemory.Value && mlockall(LockCurrentAndFuture) != 0)
        {
            Warn(node, "realtime.lock_memory", "Set memlock to unlimited in /etc/security/limits.conf");
        }
    }

    private static void Warn(Node node, string parameter, string advice) =>
        node.Log.Warn($"running without {parameter}: {Marshal.GetLastPInvokeErrorMessage()}. {advice}");

    [LibraryImport("libc", SetLastError = true)]
    private static partial int sched_setscheduler(int thread, int policy, in int priority);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int sched_setaffinity(int thread, nuint size, ReadOnlySpan<ulong> mask);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int mlockall(int flags);
}
