namespace Omav.Simulation.Geometry;

/// <summary>A force (N) and a torque (N m). Whoever holds one says in which frame, and about which point.</summary>
public readonly record struct Load(Vec3 Force, Vec3 Torque);
