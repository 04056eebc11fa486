namespace Omav.Ros.Parameters;

/// <summary>
/// The parameters that every node has. They describe its process, so nodes that share one must agree on them.
/// Simulation and replay ignore them.
/// </summary>
public sealed class ProcessParameters
{
    internal ProcessParameters(ParameterSet parameters)
    {
        UseSimTime = parameters.Bool(
            "use_sim_time", false, "Take the time from /clock instead of the computer's clock.", readOnly: true);
        Priority = parameters.Integer(
            "realtime.priority", 0, "", 0, 99,
            "SCHED_FIFO priority of the control thread; 0 leaves ordinary scheduling.", readOnly: true);
        Cpu = parameters.Integer(
            "realtime.cpu", -1, "", -1, 1023, "The one CPU that the control thread runs on; -1 for any.",
            readOnly: true);
        LockMemory = parameters.Bool(
            "realtime.lock_memory", false, "Keep the process's memory from being paged out.", readOnly: true);
    }

    public IReadOnlyList<Parameter> All => [UseSimTime, Priority, Cpu, LockMemory];

    public Parameter<bool> UseSimTime { get; }

    internal Parameter<long> Priority { get; }

    internal Parameter<long> Cpu { get; }

    internal Parameter<bool> LockMemory { get; }
}
