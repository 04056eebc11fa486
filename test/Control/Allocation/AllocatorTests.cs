namespace Omav.Control.Tests.Allocation;

public class AllocatorTests
{
    private const double Dt = 0.005;
    private const double Weight = 4.58 * 9.81;

    private readonly Allocator _allocator = new(new Airframe());

    [Fact]
    public void In_hover_all_rotors_share_the_weight()
    {
        _allocator.Update(default, new(0, 0, Weight), Dt);

        Assert.All(_allocator.Tilts.ToArray(), tilt => Assert.Equal(0, tilt, 1e-12));
        Assert.All(
            _allocator.RotorSpeeds.ToArray(), speed => Assert.Equal(Math.Sqrt(Weight / 12 / 7.2e-6), speed, 1e-9));
    }

    [Fact]
    public void The_rotors_return_the_wrench_in_any_attitude()
    {
        var random = new Random(7);
        for (int i = 0; i < 200; i++)
        {
            (Vec6 wrench, Vec3 gravity) = (random.Vec6(10, 3), RigidBody.Omav.Gravity(random.Rotation()));

            AllocationReport report = Settle(wrench, gravity);

            AssertNear(wrench + new Vec6(gravity, default), Produced() + report.Unallocated, 1e-9);

            // Only an arm that is hardly needed, and so turns slowly, may leave anything unallocated.
            bool anyWeak = _allocator.RotorSpeeds.ToArray().Min() < 0.65 * _allocator.RotorSpeeds.ToArray().Max();
            AssertNear(default, report.Unallocated, anyWeak ? 0.05 : 1e-9);
        }
    }

    [Theory]
    [InlineData(0.3, 0.5)]
    [InlineData(-0.6, 4)] // too fast to unwind only where that is easy
    public void Through_many_rolls_tilts_stay_continuous_unwound_and_the_wrench_right(double rollRate, double tolerance)
    {
        double[] before = new double[6];
        bool unwound = false;
        for (double roll = 0; Math.Abs(roll) < 6 * Math.Tau; roll += rollRate * Dt)
        {
            Vec3 gravity = RigidBody.Omav.Gravity(Rotation.FromRollPitchYaw(roll, 0, 0));

            unwound |= _allocator.Update(default, gravity, Dt).Unwinding;

            AssertNear(new Vec6(gravity, default), Produced(), tolerance);
            for (int arm = 0; arm < 6; arm++)
            {
                Assert.InRange(Math.Abs(_allocator.Tilts[arm] - before[arm]), 0, 10 * Dt);
                Assert.InRange(Math.Abs(before[arm] = _allocator.Tilts[arm]), 0, 5.5 * Math.PI);
            }
        }

        Assert.True(unwound);
    }

    [Theory]
    [InlineData(0.4, true)]
    [InlineData(0, false)]
    public void An_arm_that_points_up_stays_quiet_in_noise(double quietRatio, bool quiet)
    {
        var random = new Random(8);
        _allocator.Settings = new() { QuietRatio = quietRatio };
        Settle(default, new(0, Weight, 0));
        double squares = 0;
        for (int i = 0; i < 2000; i++)
        {
            double before = _allocator.Tilts[0];
            _allocator.Update(random.Vec6(0.1, 0.02), new(0, Weight, 0), Dt);
            squares += Math.Pow((_allocator.Tilts[0] - before) / Dt, 2);
        }

        Assert.Equal(quiet, Math.Sqrt(squares / 2000) < 0.5);
    }

    [Fact]
    public void Under_saturation_torque_and_weight_come_first()
    {
        AllocationReport report = Settle(new(500, 0, 0, 2, -1, 1), new(0, 0, Weight));

        Vec6 produced = Produced();
        Assert.True(report.RotorLimited);
        AssertNear(new Vec6(produced[0], 0, Weight, 2, -1, 1), produced, 1e-3);
        AssertNear(AlongX(500 - produced[0]), report.Unallocated, 1e-3);
        Assert.Equal(1700, _allocator.RotorSpeeds.ToArray().Max(), 0.01);
    }

    [Fact]
    public void At_the_end_of_its_cable_an_arm_goes_the_long_way_round()
    {
        _allocator.Settings = new() { UnwindAbove = 100 };
        _allocator.Reset(Vec6.Of(6 * Math.PI, 6 * Math.PI));

        Settle(new(0, 0, 0, 0, 0, -3), new(0, 0, Weight));

        AssertNear(new Vec6(0, 0, Weight, 0, 0, -3), Produced(), 1e-6);
        Assert.All(_allocator.Tilts.ToArray(), tilt => Assert.InRange(tilt, 4 * Math.PI, 4.5 * Math.PI));
    }

    [Fact]
    public void No_input_gives_a_command_out_of_range()
    {
        var random = new Random(9);
        Settle(default, new(0, 0, Weight));
        for (int i = 0; i < 20_000; i++)
        {
            bool weightless = random.Next(20) == 0;
            _allocator.Update(
                weightless ? default : random.Hostile(), weightless ? default : random.Hostile().Linear, Dt);

            Assert.InRange(_allocator.Tilts.ToArray().Sum(), -36 * Math.PI, 36 * Math.PI);
            Assert.InRange(_allocator.RotorSpeeds.ToArray().Min(), 100, 1700);
            Assert.InRange(_allocator.RotorSpeeds.ToArray().Max(), 100, 1700);
        }
    }

    [Fact]
    public void Arms_in_one_line_are_refused() =>
        Assert.Throws<ArgumentException>(
            () => new Allocator(new() { ArmAngles = [0, 0, 0, Math.PI, Math.PI, Math.PI] }));

    private AllocationReport Settle(Vec6 wrench, Vec3 gravity)
    {
        AllocationReport report = default;
        for (int i = 0; i < 1500; i++)
        {
            report = _allocator.Update(wrench, gravity, Dt);
        }

        return report;
    }

    /// <summary>
    /// Sums twelve separate rotors, from the vehicle's data sheet and not from <see cref="Airframe"/>.
    /// </summary>
    private Vec6 Produced()
    {
        int[] degrees = [270, 90, 30, 210, 330, 150];
        int[] spins = [1, -1, 1, -1, -1, 1];
        Vec6 total = default;
        for (int rotor = 0; rotor < 12; rotor++)
        {
            (int arm, int side) = (rotor % 6, rotor < 6 ? 1 : -1);
            (double sin, double cos) = Math.SinCos(double.DegreesToRadians(degrees[arm]));
            double tilt = _allocator.Tilts[arm];
            var axis = new Vec3(sin * Math.Sin(tilt), -cos * Math.Sin(tilt), Math.Cos(tilt));
            Vec3 force = 7.2e-6 * Math.Pow(_allocator.RotorSpeeds[rotor], 2) * axis;
            Vec3 position = new Vec3(0.3 * cos, 0.3 * sin, 0) + 0.06 * side * axis;
            total += new Vec6(force, position.Cross(force) - side * spins[arm] * (side > 0 ? 0.015 : 0.005) * force);
        }

        return total;
    }
}
