namespace Omav.Simulation.Geometry;

/// <summary>Where a body is and how it moves, all in the world frame: m, m/s, rad/s.</summary>
public readonly record struct Motion(Vec3 Position, Quat Attitude, Vec3 Velocity, Vec3 AngularVelocity);
