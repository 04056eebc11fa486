using Omav.Control;
using Omav.Ros.Parameters;
using Omav.Ros.Serialization;

namespace Omav.Nodes;

/// <summary>The parameters that say where a sensor is. One that is set wins over TF, even at its default.</summary>
public static class MountingParameters
{
    /// <summary>Whether writing this parameter's value to a file would shut out TF, which it does not do now.</summary>
    public static bool IsLeftToTf(Parameter parameter) => parameter.Override is null && Include(parameter.Name);

    public static bool Include(string name) =>
        name is "odometry.position" or "odometry.rpy" or "sensor.position" or "sensor.rpy" or "imu.rpy";

    /// <summary>Declares the name of the frame that the sensors are mounted in.</summary>
    internal static Text DeclareBodyFrame(this ParameterSet set)
    {
        var name = new Text();
        name.Set(set.String(
            "body_frame", "base_link", "The body frame's name, in commands, in TF and on wrench_cmd.",
            readOnly: true).Value);
        return name;
    }

    /// <summary>Call it once they are declared.</summary>
    internal static GivenMounting Given(this ParameterSet set, string sensor) => new(
        Find(set, $"{sensor}.position"),
        Find(set, $"{sensor}.rpy") is { } angles ? Rotation.FromRollPitchYaw(angles.X, angles.Y, angles.Z) : null);

    private static Vec3? Find(ParameterSet set, string name) =>
        set.Find(name) is Parameter<double[]> { Override: not null, Value: [double x, double y, double z] }
            ? new(x, y, z)
            : null;
}
