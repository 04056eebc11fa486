namespace Omav.Simulation.Physics;

/// <summary>Holds actuator commands back for a whole number of steps.</summary>
internal sealed class DelayLine(int steps)
{
    private readonly ActuatorCommand?[] _slots = new ActuatorCommand?[steps + 1];
    private int _due;

    /// <summary>Of two commands within one step, the later one counts.</summary>
    public void Send(in ActuatorCommand command) => _slots[(_due + steps) % _slots.Length] = command;

    /// <summary>Call once a step: hands the drive the command that is due, if there is one.</summary>
    public void Deliver(Drive drive)
    {
        if (_slots[_due].HasValue)
        {
            drive.Command(_slots[_due].GetValueOrDefault());
            _slots[_due] = null;
        }

        _due = _due == steps ? 0 : _due + 1;
    }
}
