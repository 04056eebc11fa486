using Omav.Simulation.Geometry;

namespace Omav.Simulation.Sensors;

/// <summary>The state estimate. Each noise is white, and given as one standard deviation an axis.</summary>
public sealed record OdometrySettings
{
    /// <summary>Hz. It drives the layer, so it is the control rate too.</summary>
    public double Rate { get; init; } = 200;

    /// <summary>m.</summary>
    public double PositionNoise { get; init; } = 0.0005;

    /// <summary>m/s.</summary>
    public double VelocityNoise { get; init; } = 0.005;

    /// <summary>rad.</summary>
    public double AttitudeNoise { get; init; } = 0.001;

    /// <summary>rad/s.</summary>
    public double AngularVelocityNoise { get; init; } = 0.005;
}

/// <summary>The force sensor between the vehicle and its tool.</summary>
public sealed record ForceSensorSettings
{
    /// <summary>Hz.</summary>
    public double Rate { get; init; } = 800;

    /// <summary>m.</summary>
    public Vec3 PositionBody { get; init; } = new(0.35, 0, 0);

    /// <summary>From the sensor's frame to the body frame.</summary>
    public Quat Mounting { get; init; } = Quat.Identity;

    /// <summary>What it reads with nothing attached, in its own frame.</summary>
    public Load Offset { get; init; }

    /// <summary>The part of the vehicle's mass that hangs beyond the sensor: kg.</summary>
    public double ToolMass { get; init; }

    /// <summary>m.</summary>
    public Vec3 ToolCentreBody { get; init; } = new(0.425, 0, 0);

    /// <summary>One standard deviation an axis: N.</summary>
    public double ForceNoise { get; init; } = 0.1;

    /// <summary>One standard deviation an axis: N m.</summary>
    public double TorqueNoise { get; init; } = 0.005;
}
