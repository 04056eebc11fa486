namespace Omav.Control;

/// <summary>
/// The part of the force sensor's reading that is a contact. A sensor's offset moves nothing, so a reading counts only
/// in a push, or when the vehicle's motion shows the same force.
/// </summary>
internal sealed class ToolContact
{
    /// <summary>
    /// An uncommanded force on the tool above this, in N, is in the way. It is gone below half of that.
    /// </summary>
    private const double Blocking = 3;

    /// <summary>A tool that has been free for less than this, in s, has only rebounded.</summary>
    private const double Rebound = 0.7;

    /// <summary>rad/s.</summary>
    private const double Cutoff = 40;

    /// <summary>The first readings, over this time in s, are the sensor's zero.</summary>
    private const double FirstReadings = 0.3;

    /// <summary>
    /// Later the zero moves only with a vehicle that moves, since that leans on nothing: N/m and N·m/m.
    /// </summary>
    private static readonly Vec6 ZeroPerTravel = Vec6.Of(10, 5);

    /// <summary>m/s; less may be noise.</summary>
    private const double Moving = 0.03;

    /// <summary>Nothing is in the way of a vehicle that goes with the force this fast, m/s.</summary>
    private const double Leaving = 0.15;

    private Vec6 _reading;
    private Vec6 _zero;
    private Vec6 _untared;
    private double _age;
    private double _freeFor;

    /// <summary>Whether the tool leans on something, though no push is commanded.</summary>
    public bool IsBlocked { get; private set; }

    /// <summary>Whether it reads enough for that, which is known before the motion can show it.</summary>
    public bool IsLoaded { get; private set; }

    /// <summary>Zero unless the tool pushes or is blocked: N and N·m.</summary>
    public Vec6 WrenchBody { get; private set; }

    /// <summary>The sensor has been tared, so its offset leaves the readings, and must leave the zero too.</summary>
    public void Tare() => _untared = _zero;

    /// <param name="sensed">If the sensor is alive: N and N·m.</param>
    /// <param name="observed">The external force less the model's error, N.</param>
    /// <param name="pushing">Whether the tool is on a surface by command.</param>
    /// <param name="velocity">m/s.</param>
    /// <param name="dt">s.</param>
    public void Update(in Vec6? sensed, Vec3 observed, bool pushing, Vec3 velocity, double dt)
    {
        if (sensed is not { } reading || !reading.IsUsable())
        {
            (IsBlocked, IsLoaded, WrenchBody) = (false, false, default);
            return;
        }

        _age += dt;
        _reading += (_age == dt ? 1 : Scalar.Smoothing(Cutoff, dt)) * (reading - _reading);
        Vec6 tared = Math.Min(1, ForceSensor.TareCutoff * dt) * _untared;
        (_zero, _untared) = (_zero - tared, _untared - tared);
        Vec6 contact = _reading - _zero;
        double size = contact.Linear.Norm;
        bool real = size > Blocking / 3 && observed.Dot(contact.Linear) > size * size / 2
            && velocity.Dot(contact.Linear) < Leaving * size;
        if (!pushing && _age < FirstReadings)
        {
            _zero += dt / _age * (reading - _zero);
            (contact, real) = (default, false);
        }
        else if (!pushing && !IsBlocked && !real)
        {
            _zero += contact.Clamped(Math.Max(0, velocity.Norm - Moving) * dt * ZeroPerTravel);
        }

        IsLoaded = !pushing && contact.Linear.Norm > Blocking;
        _freeFor = real && size > Blocking / 2 ? 0 : _freeFor + dt;
        IsBlocked = !pushing && (IsBlocked ? _freeFor < Rebound : real && size > Blocking);
        WrenchBody = pushing || IsBlocked ? contact : default;
    }
}
