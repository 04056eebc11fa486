using System.Diagnostics;
using System.Text.Json;

namespace Omav.Control.Tests.Allocation;

public class AttainableWrenchesTests
{
    private const double Weight = 4.1 * 9.81;

    private static readonly RigidBody Body = new(4.1, new(0.18, 0.18, 0.3));

    [Fact]
    public void The_reach_is_that_of_SciPys_linear_programme_on_random_airframes()
    {
        var random = new Random(1);
        var cases = (
            from airframe in Enumerable.Range(0, 60).Select(_ => random.Airframe())
            let attainable = new Allocator(airframe).Attainable
            from ray in Enumerable.Range(0, 4)
            let lift = random.Between(0.3, 0.9) * attainable.Lift
            let start = new Vec6(random.Rotation().Rotate(new Vec3(0.05 * ray * lift, 0, 0)), default) + Along(2, lift)
            let direction = ray % 2 == 0 ? Along(random.Next(6), 1) : random.Vec6(1, 0.2)
            select (airframe, start, direction, Reach: attainable.Reach(start, direction))).ToArray();

        double?[] expected = SciPy([.. cases.Select(each => Describe(each.airframe, each.start, each.direction))]);

        Assert.InRange(expected.Count(reach => reach is null), 5, cases.Length / 2);
        Assert.All(cases.Zip(expected), pair => Assert.Equal(
            pair.Second ?? 0, pair.First.Reach, 1e-4 + (pair.First.airframe.ServoAxes.Count > 0 ? 0.03 : 0)));
    }

    [Fact]
    public void The_allocator_gives_all_that_is_promised_and_reports_the_rest()
    {
        var random = new Random(2);
        for (int i = 0; i < 100 / Thinning; i++)
        {
            Airframe airframe = random.Airframe();
            var allocator = new Allocator(airframe) { Settings = new() { QuietRatio = 0 } };
            var gravity = new Vec3(0, 0, 0.6 * allocator.Attainable.Lift);
            Vec6 direction = random.Vec6(1, 0.1);
            double reach = allocator.Attainable.Reach(new(gravity, default), direction);
            Vec6 wanted = (i % 2 == 0 ? 0.98 : 3) * reach * direction;

            AllocationReport report = Settle(allocator, wanted, gravity);

            Vec6 given = allocator.Produced(airframe) - new Vec6(gravity, default);
            AssertNear(wanted - report.Unallocated, given, 1e-6);
            AssertNear(allocator.Attainable.Limit(wanted, gravity), given, 0.02);
            Assert.Equal(i % 2 == 1, report.RotorLimited);
        }
    }

    [Fact]
    public void Sparing_searches_costs_at_most_a_fifth_of_the_sideways_force()
    {
        var random = new Random(4);
        int spared = 0;
        for (int i = 0; i < 60; i++)
        {
            AttainableWrenches attainable = new Allocator(random.Airframe()).Attainable;
            var gravity = new Vec3(0, 0, 0.6 * attainable.Lift);
            Vec6 way = Along(i % 2, i % 4 < 2 ? 1 : -1);
            double reach = attainable.Reach(new(gravity, default), way);

            attainable.SpareSearches(gravity);

            double given = attainable.Limit(1000 * way, gravity).Dot(way);
            Assert.InRange(given, 0.8 * reach - 1e-3, reach + 1e-3);
            spared += given < 0.99 * reach ? 1 : 0;
        }

        Assert.InRange(spared, 1, 59);
    }

    [Fact]
    public void Without_a_rotor_that_it_has_given_up_the_allocator_still_gives_the_wrench()
    {
        var random = new Random(5);
        int tried = 0;
        for (int i = 0; i < 60 / Thinning; i++)
        {
            Airframe airframe = random.Airframe() with { IdleSpeed = 0 };
            var allocator = new Allocator(airframe);
            var gravity = new Vec3(0, 0, 0.4 * allocator.Attainable.Lift);
            if (allocator.PrepareForLosses(gravity) is [int lost, ..])
            {
                allocator.GiveUp(lost);
                Vec6 direction = random.Vec6(1, 0.1);
                Vec6 wanted = 0.5 * allocator.Attainable.Reach(new(gravity, default), direction) * direction;

                Settle(allocator, wanted, gravity);

                // These airframes list the rotors of servos first, so thrusters and rotors have the same order.
                Assert.Equal(0, allocator.RotorSpeeds[lost]);
                AssertNear(wanted + new Vec6(gravity, default), allocator.Produced(airframe), 0.02);
                tried++;
            }
        }

        Assert.InRange(tried, 15 / Thinning, 60);
    }

    [Fact]
    public void A_hexarotors_sideways_force_is_a_hexagon_that_grows_with_the_tangent_of_its_tilt()
    {
        // The rotors that thrust most against a direction idle, and the others have the whole weight.
        HoverReserve reserve = HoverReserve.Of(new Allocator(Airframes.Hexarotor(30)).Attainable, Body);

        Assert.Equal(Weight * Math.Tan(Math.PI / 6) / 2, reserve.LeastSideways, 1e-6);
        Assert.Equal(Weight * Math.Tan(Math.PI / 6), reserve.MostSideways, 1e-6);
        Assert.Equal(6 * 4.3966e-5 * 900 * 900 * Math.Cos(Math.PI / 6) - Weight, reserve.Positive[2], 1e-6);
        Assert.Equal(Weight, reserve.Negative[2], 1e-6);
    }

    [Fact]
    public void Too_much_sideways_force_costs_neither_torque_nor_height_nor_its_direction()
    {
        var wanted = new Vec6(60, 30, 4, 0.3, -0.2, 0.1);

        Vec6 limited = new Allocator(Airframes.Hexarotor(30)).Attainable.Limit(wanted, new(0, 0, Weight));

        AssertNear(new Vec6(limited[0], limited[0] / 2, 4, 0.3, -0.2, 0.1), limited, 1e-9);
        Assert.InRange(limited.Linear.Norm, 10, 26);
    }

    [Fact]
    public void Too_much_lift_costs_no_torque()
    {
        Vec6 limited = new Allocator(Airframes.TiltQuad()).Attainable.Limit(new(0, 0, 500, 1, 0, 0), new(0, 0, Weight));

        AssertNear(new Vec3(1, 0, 0), limited.Angular, 1e-9);
        Assert.InRange(limited[2] + Weight, 70, 4 * 7.2e-6 * 1700 * 1700);
    }

    [Fact]
    public void Rotors_that_lean_along_their_servos_still_give_the_wrench()
    {
        Airframe airframe = Airframes.TiltQuad(cant: 0.25);
        var allocator = new Allocator(airframe);
        var wanted = new Vec6(12, -5, 0, 0.3, 0, 0.5);

        Settle(allocator, wanted, new(0, 0, Weight));

        AssertNear(wanted + Along(2, Weight), allocator.Produced(airframe), 1e-6);
    }

    [Fact]
    public void No_input_gives_a_command_out_of_range_or_allocates()
    {
        var random = new Random(3);
        for (int i = 0; i < 30 / Thinning; i++)
        {
            Airframe airframe = random.Airframe();
            var allocator = new Allocator(airframe);
            for (int tick = 0; tick < 100; tick++)
            {
                (Vec6 wrench, Vec3 gravity) = (tick == 0 ? default : random.Hostile(), random.Vec3(40));
                long before = GC.GetAllocatedBytesForCurrentThread();
                allocator.Update(wrench, gravity, 0.005);
                Assert.True(tick == 0 || GC.GetAllocatedBytesForCurrentThread() == before);
                Assert.True(allocator.Produced(airframe).IsUsable());
            }
        }
    }

    [Fact]
    public void What_a_vehicle_lacks_is_named()
    {
        Airframe quad = Airframes.TiltQuad();
        Airframe hexarotor = Airframes.Hexarotor(30);
        RotorMount first = hexarotor.Mounts[0];

        AssertRefused("only 4 axes, not all six axes. Missing: force along x, force along y.", Airframes.Hexarotor(0));
        AssertRefused(
            "only 5 axes, not all six axes. Tied to each other",
            hexarotor with { Mounts = [.. hexarotor.Mounts.Skip(1)] });
        AssertRefused(
            "Missing: force along x.", quad with { ServoAxes = [.. quad.ServoAxes.Select(_ => new Vec3(1, 0, 0))] });
        AssertRefused("cannot lift", hexarotor with { CenterOfMassBody = new(1, 0, 0) });
        AssertRefused("axis of rotor 0 is zero", hexarotor with { Mounts = [first with { AxisBody = default }] });
        AssertRefused("on servo 2, but 0", hexarotor with { Mounts = [first with { Servo = 2 }] });
        AssertRefused("Servo 0 carries no rotor", hexarotor with { ServoAxes = [new(1, 0, 0)] });
        AssertRefused("30° from square", Airframes.TiltQuad(cant: 1));

        static void AssertRefused(string cause, Airframe airframe) =>
            Assert.Contains(cause, Assert.Throws<ArgumentException>(() => new Allocator(airframe)).Message);
    }

    [Fact]
    public void A_wrench_within_reach_passes_to_the_bit()
    {
        var wanted = new Vec6(1.1, -0.7, 0.3, 0.01, 0.02, 0.03);

        Assert.All(
            [Airframes.Hexarotor(30), Airframes.TiltQuad(), Airframes.Omnicopter],
            airframe => Assert.Equal(wanted, new Allocator(airframe).Attainable.Limit(wanted, new(0, 0, Weight))));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void A_vehicle_that_cannot_pull_down_keeps_some_lift_to_steer_with(double idle)
    {
        AttainableWrenches rotors = new Allocator(Airframes.Hexarotor(30) with { IdleSpeed = idle }).Attainable;

        Vec6 limited = rotors.Limit(new(0, 0, -500, 0.1, 0, 0), new(0, 0, Weight));

        AssertNear(new Vec3(0.1, 0, 0), limited.Angular, 1e-9);
        Assert.InRange(limited[2] + Weight, 0.1, 0.5 * Weight);
    }

    [Fact]
    public void Nothing_is_within_reach_of_a_wrench_that_is_not()
    {
        AttainableWrenches rotors = new Allocator(Airframes.Hexarotor(30)).Attainable;

        Assert.False(rotors.Contains(Along(2, 1000)));
        Assert.Equal(0, rotors.Reach(Along(2, 1000), Along(2, -1)));
    }

    private static AllocationReport Settle(Allocator allocator, Vec6 wrench, Vec3 gravity) =>
        Enumerable.Range(0, 60).Select(_ => allocator.Update(wrench, gravity, 0.05)).ToArray()[^1];

    private static object Describe(Airframe airframe, Vec6 from, Vec6 direction)
    {
        static double[] Numbers(Vec3 vector) => [vector.X, vector.Y, vector.Z];
        return new
        {
            rotors = airframe.Mounts.Select(rotor => new
            {
                position = Numbers(rotor.PositionBody),
                axis = Numbers(rotor.AxisBody),
                drag = rotor.Drag,
                reversible = rotor.Reversible,
                servo = rotor.Servo is { } servo ? Numbers(Airframes.Unit(airframe.ServoAxes[servo])) : null,
            }),
            centre = Numbers(airframe.CenterOfMassBody),
            idle = airframe.ThrustCoefficient * airframe.IdleSpeed * airframe.IdleSpeed,
            most = airframe.ThrustCoefficient * airframe.MaxSpeed * airframe.MaxSpeed,
            travel = Math.Min(airframe.MaxTilt, Math.PI),
            from = Axes.Select(axis => from[axis]),
            direction = Axes.Select(axis => direction[axis]),
        };
    }

    private static double?[] SciPy(object[] cases)
    {
        var start = new ProcessStartInfo("/usr/bin/python3", [Repository.PathOf("test/Control/Allocation/reach.py")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using Process python = Process.Start(start)!;
        python.StandardInput.Write(JsonSerializer.Serialize(cases));
        python.StandardInput.Close();
        return JsonSerializer.Deserialize<double?[]>(python.StandardOutput.ReadToEnd())!;
    }
}
