using Omav.Control;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes;

/// <summary>The read-only description of the vehicle, which all nodes must be given alike.</summary>
internal static class VehicleParameters
{
    public static RigidBody Body(ParameterSet set)
    {
        Vec6 inertia = RigidBody.Omav.Inertia;
        double Moment(string axis, double value) => set.Double(
            $"vehicle.inertia.{axis}", value, "kg·m²", 1e-6, 1e3, "Principal moment of inertia.", readOnly: true).Value;

        return new(
            set.Double("vehicle.mass", inertia[0], "kg", 0.01, 1e3, "Mass, tool included.", readOnly: true).Value,
            new(Moment("roll", inertia[3]), Moment("pitch", inertia[4]), Moment("yaw", inertia[5])));
    }

    /// <exception cref="InputException">The values describe no vehicle that can be flown.</exception>
    public static Allocator Allocator(ParameterSet set)
    {
        Func<Airframe> airframe = Airframe(set);
        Allocator? allocator = null;
        set.Require(() =>
        {
            try
            {
                // Rules run again at each set, on the control thread, but these values are read-only.
                allocator ??= new(airframe());
                return null;
            }
            catch (ArgumentException error)
            {
                return $"vehicle.arm_angles, vehicle.arm_length or vehicle.rotor.*: {error.Message}";
            }
        });
        return allocator!;
    }

    private static Func<Airframe> Airframe(ParameterSet set)
    {
        Parameter<double> Number(string name, double value, string unit, double min, double max, string description) =>
            set.Double($"vehicle.{name}", value, unit, min, max, description, readOnly: true);

        var stock = new Airframe();
        Parameter<double[]> angles = set.DoubleArray(
            "vehicle.arm_angles", [.. stock.ArmAngles], "rad", -7, 7,
            "Direction of each arm, from +x towards +y.", readOnly: true);
        var length = Number("arm_length", stock.ArmLength, "m", 0.01, 10, "From the centre of mass to the rotors.");
        Parameter<double[]> spins = set.DoubleArray(
            "vehicle.rotor.spins", [.. stock.UpperSpins], "", -1, 1,
            "Spin of each upper rotor from above: 1 is counter-clockwise, -1 clockwise.", readOnly: true);
        var thrust = Number(
            "rotor.thrust_coefficient", stock.ThrustCoefficient, "N·s²", 1e-10, 1, "Thrust per squared speed.");
        var upper = Number(
            "rotor.upper_drag", stock.UpperTorquePerThrust, "m", 0, 1, "Torque per thrust, upper rotor.");
        var lower = Number(
            "rotor.lower_drag", stock.LowerTorquePerThrust, "m", 0, 1, "Torque per thrust, lower rotor.");
        var idle = Number("rotor.idle_speed", stock.IdleSpeed, "rad/s", 0, 1e4, "Slowest speed while armed.");
        var top = Number("rotor.max_speed", stock.MaxSpeed, "rad/s", 1, 1e5, "Fastest speed.");
        var tilt = Number("tilt.max_angle", stock.MaxTilt, "rad", 0.1, 1e4, "How far the cables let an arm turn.");
        var rate = Number(
            "tilt.max_rate", stock.MaxTiltRate, "rad/s", 0.1, 100, "Fastest tilt command; a little under the servo's.");
        set.Require(() => idle.Value < top.Value ? null : $"{idle.Name} must be below {top.Name}");

        return () => new Airframe
        {
            ArmAngles = angles.Value,
            ArmLength = length.Value,
            UpperSpins = spins.Value,
            ThrustCoefficient = thrust.Value,
            UpperTorquePerThrust = upper.Value,
            LowerTorquePerThrust = lower.Value,
            IdleSpeed = idle.Value,
            MaxSpeed = top.Value,
            MaxTilt = tilt.Value,
            MaxTiltRate = rate.Value,
        };
    }
}
