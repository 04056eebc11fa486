namespace Omav.Simulation.Scenarios;

/// <summary>Counts the samples that pass during a fault, to say which of them it strikes.</summary>
internal sealed class FaultTrigger(Fault fault)
{
    private long _samples;

    public Fault Fault => fault;

    public static FaultTrigger[] For(IEnumerable<Fault> faults) => [.. faults.Select(each => new FaultTrigger(each))];

    /// <summary>Call once a sample.</summary>
    public bool Strikes(double time) => fault.IsActive(time) && _samples++ % fault.Every == 0;
}
