namespace Omav.Control.Tests.Allocation;

/// <summary>Vehicles other than the paper's, and the physics of any list of rotors.</summary>
internal static class Airframes
{
    /// <summary>Eight reversible rotors at the corners of a cube, each square to its diagonal.</summary>
    public static Airframe Omnicopter { get; } = new()
    {
        Mounts =
        [
            .. from z in (int[])[1, -1]
               from y in (int[])[1, -1]
               from x in (int[])[1, -1]
               let corner = new Vec3(x, y, z)
               let tangent = Unit(corner.Cross(Vec3.Up))
               select new RotorMount(
                   0.2 * corner, Rotation.FromRotationVector(x * y * z * 0.8 * Unit(corner)).Rotate(tangent), 0)
               {
                   Reversible = true,
               },
        ],
        IdleSpeed = 0,
        MaxSpeed = 3000,
    };

    /// <summary>Six fixed rotors, leaning to alternate sides of their arms by an angle in degrees.</summary>
    public static Airframe Hexarotor(double degrees) => new()
    {
        Mounts =
        [
            .. Enumerable.Range(0, 6).Select(i => (Arm: Bearing(60 * i + 30), Side: i % 2 == 0 ? 1 : -1)).Select(
                each => new RotorMount(
                    0.48 * each.Arm,
                    Rotation.FromRotationVector(each.Side * double.DegreesToRadians(degrees) * each.Arm)
                        .Rotate(new Vec3(0, 0, 1)),
                    -0.021 * each.Side)),
        ],
        ThrustCoefficient = 4.3966e-5,
        IdleSpeed = 0,
        MaxSpeed = 900,
    };

    /// <summary>Four rotors, each on a servo along its arm, and leaning outwards by a slope.</summary>
    public static Airframe TiltQuad(double cant = 0) => new()
    {
        Mounts =
        [
            .. Enumerable.Range(0, 4).Select(i => new RotorMount(
                0.25 * Bearing(90 * i + 45), new Vec3(0, 0, 1) + cant * Bearing(90 * i + 45), i % 2 == 0 ? 0.02 : -0.02)
            {
                Servo = i,
            }),
        ],
        ServoAxes = [.. Enumerable.Range(0, 4).Select(i => Bearing(90 * i + 45))],
        MaxTilt = 2,
    };

    /// <summary>Fully actuated, with any mix of fixed, reversible and tilting rotors.</summary>
    public static Airframe Airframe(this Random random)
    {
        while (true)
        {
            int servos = random.Next(2) * random.Next(1, 8);
            int count = Math.Max(servos, 6 - servos) + random.Next(4);
            double reversible = random.Next(3) / 2.0;
            RotorMount[] rotors =
            [
                .. Enumerable.Range(0, count).Select(i => new RotorMount(
                    0.4 * Bearing(360.0 * i / count) + random.Vec3(0.1),
                    new Vec3(0, 0, 1) + random.Vec3(0.8),
                    random.Within(0.03))
                {
                    Servo = i < servos ? i : null,
                    Reversible = random.NextDouble() < reversible,
                }),
            ];
            var airframe = new Airframe
            {
                Mounts = rotors,
                ServoAxes = [.. rotors.Take(servos).Select(rotor => rotor.AxisBody.Cross(random.Vec3(1)))],
                CenterOfMassBody = random.Vec3(0.03),
                IdleSpeed = servos > 0 ? 0 : 100,
                MaxTilt = random.Next(2) == 0 ? 20 : random.Between(0.5, 1.5),
            };
            try
            {
                _ = new Allocator(airframe);
                return airframe;
            }
            catch (ArgumentException)
            {
            }
        }
    }

    /// <summary>The wrench of an allocator's commands, rotor by rotor. Each servo carries one.</summary>
    public static Vec6 Produced(this Allocator allocator, Airframe airframe)
    {
        Vec6 total = default;
        foreach ((int index, RotorMount rotor) in airframe.Mounts.Index())
        {
            Vec3 turn = rotor.Servo is { } servo ? allocator.Tilts[servo] * Unit(airframe.ServoAxes[servo]) : default;
            double speed = allocator.RotorSpeeds[index];
            Assert.InRange(speed, rotor.Reversible ? -airframe.MaxSpeed : airframe.IdleSpeed, airframe.MaxSpeed);
            Assert.InRange(turn.Norm, 0, airframe.MaxTilt + 1e-9);
            Vec3 force = airframe.ThrustCoefficient * speed * Math.Abs(speed)
                * Rotation.FromRotationVector(turn).Rotate(Unit(rotor.AxisBody));
            Vec3 lever = rotor.PositionBody - airframe.CenterOfMassBody;
            total += new Vec6(force, lever.Cross(force) + rotor.Drag * force);
        }

        return total;
    }

    public static Vec3 Unit(Vec3 vector) => 1 / vector.Norm * vector;

    private static Vec3 Bearing(double degrees) =>
        new(Math.Cos(double.DegreesToRadians(degrees)), Math.Sin(double.DegreesToRadians(degrees)), 0);
}
