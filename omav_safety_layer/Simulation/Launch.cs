namespace Omav.Simulation;

/// <summary>How a flight begins. Until then a stand holds the vehicle, with its sensors running.</summary>
public enum Launch
{
    /// <summary>At the first command that spins the rotors, already moving as its reference does.</summary>
    InFlight,

    /// <summary>From rest, once the commanded thrust has stopped rising.</summary>
    AfterSpoolUp,
}
