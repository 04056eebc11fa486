namespace Omav.Control;

/// <summary>Where a rigid body is, and how it moves.</summary>
/// <param name="PositionWorld">Of its centre of mass, m.</param>
/// <param name="Attitude">Body to world.</param>
/// <param name="TwistBody">m/s and rad/s.</param>
public readonly record struct BodyState(Vec3 PositionWorld, Rotation Attitude, Vec6 TwistBody);

/// <summary>Where a rigid body should be, and how it should move.</summary>
/// <param name="PositionWorld">m.</param>
/// <param name="Attitude">Body to world.</param>
/// <param name="TwistWorld">m/s and rad/s.</param>
/// <param name="AccelerationWorld">m/s² and rad/s².</param>
public readonly record struct PoseReference(
    Vec3 PositionWorld, Rotation Attitude, Vec6 TwistWorld = default, Vec6 AccelerationWorld = default);
