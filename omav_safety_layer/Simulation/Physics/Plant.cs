using Omav.Simulation.Geometry;

namespace Omav.Simulation.Physics;

/// <summary>The vehicle in its world: the truth that sensors measure and that a flight is judged by.</summary>
public sealed class Plant
{
    private readonly PlantSettings _settings;
    private readonly double _step;
    private readonly RigidBody _body;
    private readonly Surface? _surface;
    private readonly Surface? _floor;
    private readonly Vec3 _toolDirectionBody;
    private Vec3 _accelerationWorld;
    private Vec3 _angularAccelerationBody;

    internal Plant(
        PlantSettings settings, double step, in Motion start, SurfaceSettings? surface, SurfaceSettings? floor)
    {
        _settings = settings;
        _step = step;
        _body = new RigidBody(settings.Mass, settings.Inertia, start);
        _surface = surface is null ? null : new Surface(surface, settings.Gravity);
        _floor = floor is null ? null : new Surface(floor, settings.Gravity);
        _toolDirectionBody = settings.ToolTipBody.Normalized();
        Drive = new Drive(settings, step);
    }

    /// <summary>Of the centre of mass: m.</summary>
    public Vec3 PositionWorld => _body.PositionWorld;

    /// <summary>From the body frame to the world frame.</summary>
    public Quat Attitude => _body.Attitude;

    /// <summary>m/s.</summary>
    public Vec3 VelocityWorld => _body.VelocityWorld;

    /// <summary>rad/s.</summary>
    public Vec3 AngularVelocityBody => _body.AngularVelocityBody;

    /// <summary>What the surface exerts on the tool's tip, friction included: N.</summary>
    public Vec3 ContactForceBody { get; private set; }

    /// <summary>The contact force along the tool, positive when pushing: N.</summary>
    public double ContactForce => AlongTool(-ContactForceBody);

    /// <summary>How far the cart has moved: m.</summary>
    public double CartTravel => _surface?.Travel ?? 0;

    /// <summary>Thrust, weight and bias together: all that acts on the vehicle but gust and contact: N.</summary>
    public Vec3 OwnForceBody => Drive.LoadBody.Force + _settings.BiasBody.Force + Attitude.Unrotate(WeightWorld);

    internal Drive Drive { get; }

    private Vec3 WeightWorld => new(0, 0, -_settings.Mass * _settings.Gravity);

    /// <summary>The part of a vector that points from the centre of mass to the tool's tip.</summary>
    public double AlongTool(Vec3 vectorBody) => vectorBody.Dot(_toolDirectionBody);

    /// <summary>What an accelerometer at a point of the body would read, in the body frame: m/s².</summary>
    internal Vec3 SpecificForceBody(Vec3 pointBody)
    {
        Vec3 centre = Attitude.Unrotate(_accelerationWorld + _settings.Gravity * Vec3.UnitZ);
        Vec3 rate = AngularVelocityBody;
        return centre + _angularAccelerationBody.Cross(pointBody) + rate.Cross(rate.Cross(pointBody));
    }

    /// <summary>Advances by one step from <paramref name="time"/> (s), with a gust on the centre of mass.</summary>
    internal void Step(double time, in Load gustWorld)
    {
        Load before = Drive.LoadBody;
        Drive.Step();
        (Vec3 position, Quat attitude) = _body.Midpoint(_step);
        Touch(time, position, attitude);

        Vec3 forceBody = 0.5 * (before.Force + Drive.LoadBody.Force) + _settings.BiasBody.Force + ContactForceBody;
        Vec3 torqueBody = 0.5 * (before.Torque + Drive.LoadBody.Torque) + _settings.BiasBody.Torque
            + _settings.ToolTipBody.Cross(ContactForceBody);
        Vec3 forceWorld = attitude.Rotate(forceBody) + WeightWorld + gustWorld.Force;
        if (_floor is not null)
        {
            forceWorld += _floor.Step(time, _step, position, VelocityWorld);
        }

        Vec3 rateBefore = AngularVelocityBody;
        _body.Step(_step, attitude, new Load(forceWorld, attitude.Rotate(torqueBody) + gustWorld.Torque));
        _accelerationWorld = 1 / _settings.Mass * forceWorld;
        _angularAccelerationBody = 1 / _step * (AngularVelocityBody - rateBefore);
    }

    private void Touch(double time, Vec3 position, Quat attitude)
    {
        if (_surface is null)
        {
            return;
        }

        Vec3 tip = position + attitude.Rotate(_settings.ToolTipBody);
        Vec3 tipVelocity = VelocityWorld + attitude.Rotate(AngularVelocityBody.Cross(_settings.ToolTipBody));
        ContactForceBody = attitude.Unrotate(_surface.Step(time, _step, tip, tipVelocity));
    }
}
