using Omav.Simulation.Geometry;
using Omav.Simulation.Physics;
using Omav.Simulation.Sensors;

namespace Omav.Simulation.Viewing;

/// <summary>Describes the simulated vehicle in URDF, from the same settings as the plant.</summary>
internal static class Urdf
{
    // From the tilt axis, along the thrust: m. It adds no lever, so only the picture needs it.
    private const double RotorOffset = 0.06;

    public static string Joint(int arm) => $"tilt_{arm}";

    public static string Describe(PlantSettings plant, ForceSensorSettings sensor)
    {
        Vec3 tip = plant.ToolTipBody;
        Vec3 alongTool = new(0, Math.Acos(tip.Z / tip.Length), Math.Atan2(tip.Y, tip.X));
        IEnumerable<string> arms = Enumerable.Range(0, ActuatorCommand.Arms).Select(arm => Arm(plant, arm));
        return $"""
            <?xml version="1.0"?>
            <robot name="omav">
              <material name="frame"><color rgba="0.25 0.27 0.3 1"/></material>
              <material name="upper"><color rgba="0.0 0.45 0.7 0.6"/></material>
              <material name="lower"><color rgba="0.6 0.6 0.6 0.6"/></material>
              <material name="tool"><color rgba="0.9 0.5 0.0 1"/></material>
              <link name="{Frames.Body}">
                <inertial>
                  <mass value="{plant.Mass}"/>
                  <inertia ixx="{plant.Inertia.X}" iyy="{plant.Inertia.Y}" izz="{plant.Inertia.Z}"
                           ixy="0" ixz="0" iyz="0"/>
                </inertial>
                {Cylinder(0.1, 0.12, default, default, "frame")}
                {Cylinder(0.008, tip.Length, 0.5 * tip, alongTool, "tool")}
              </link>
              <link name="{Frames.Tool}">
                <visual><geometry><sphere radius="0.015"/></geometry><material name="tool"/></visual>
              </link>
              {Fixed(Frames.Tool, tip, default)}
              <link name="{Frames.Sensor}">{Cylinder(0.02, 0.03, default, default, "frame")}</link>
              {Fixed(Frames.Sensor, sensor.PositionBody, RollPitchYaw(sensor.Mounting))}
            {string.Join('\n', arms)}
            </robot>
            """;
    }

    private static string Arm(PlantSettings plant, int arm) => $"""
          <link name="{Frames.Arm(arm)}">
            {Cylinder(0.012, plant.ArmLength, -plant.ArmLength / 2 * Vec3.UnitX, Math.PI / 2 * Vec3.UnitY, "frame")}
            {Cylinder(0.018, 2 * RotorOffset, default, default, "frame")}
            {Cylinder(0.115, 0.004, RotorOffset * Vec3.UnitZ, default, "upper")}
            {Cylinder(0.115, 0.004, -RotorOffset * Vec3.UnitZ, default, "lower")}
          </link>
          <joint name="{Joint(arm)}" type="revolute">
            <parent link="{Frames.Body}"/><child link="{Frames.Arm(arm)}"/>
            {Origin(plant.ArmLength * Drive.Outward(arm), Drive.Heading(arm) * Vec3.UnitZ)}
            <axis xyz="1 0 0"/>
            <limit lower="{-plant.Servo.MaxAngle}" upper="{plant.Servo.MaxAngle}"
                   velocity="{plant.Servo.MaxRate}" effort="0"/>
          </joint>
        """;

    private static string Fixed(string link, Vec3 position, Vec3 angles) =>
        $"""<joint name="{link}_mount" type="fixed"><parent link="{Frames.Body}"/><child link="{link}"/>"""
        + $"{Origin(position, angles)}</joint>";

    private static string Cylinder(double radius, double length, Vec3 centre, Vec3 angles, string material) =>
        $"""<visual>{Origin(centre, angles)}<geometry><cylinder radius="{radius}" length="{length}"/></geometry>"""
        + $"""<material name="{material}"/></visual>""";

    private static string Origin(Vec3 position, Vec3 angles) =>
        $"""<origin xyz="{position.X} {position.Y} {position.Z}" rpy="{angles.X} {angles.Y} {angles.Z}"/>""";

    // Roll is whatever turn is left after yaw and pitch, which stays right where those two are ambiguous.
    private static Vec3 RollPitchYaw(Quat turn)
    {
        Vec3 forward = turn.Rotate(Vec3.UnitX);
        double pitch = Math.Atan2(-forward.Z, double.Hypot(forward.X, forward.Y));
        Vec3 angles = new(0, pitch, Math.Atan2(forward.Y, forward.X));
        Quat roll = Quat.FromRollPitchYaw(angles).Inverse() * turn;
        return angles with { X = 2 * Math.Atan2(roll.X, roll.W) };
    }
}
