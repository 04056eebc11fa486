using Omav.Simulation.Physics;

namespace Omav.Simulation;

/// <summary>Decides from the commanded thrust when the vehicle may be let go.</summary>
internal sealed class Stand(Launch launch, PlantSettings plant)
{
    // Thrust has stopped rising when it gains less than this factor in this time (s).
    private const double Rise = 1.02;
    private const double Patience = 0.25;

    // Rotors that only idle are steady too.
    private const double LeastShareOfWeight = 0.25;

    private double _thrust;
    private double _roseAt;

    /// <summary>Takes each command that arrives, at a time in seconds.</summary>
    public bool LetsGo(in ActuatorCommand command, double time)
    {
        double thrust = plant.Rotor.ThrustCoefficient * command.SumOfSquaredSpeeds();
        if (launch == Launch.InFlight)
        {
            return command.SumOfSquaredSpeeds() > 0;
        }

        if (thrust > Rise * _thrust || thrust <= LeastShareOfWeight * plant.Mass * plant.Gravity)
        {
            (_thrust, _roseAt) = (thrust, time);
        }

        return time - _roseAt >= Patience;
    }
}
