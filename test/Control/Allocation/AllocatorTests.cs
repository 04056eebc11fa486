using static Omav.Control.Tests.Allocation.DataSheet;

namespace Omav.Control.Tests.Allocation;

public class AllocatorTests
{
    private const double Dt = 0.005;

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
    public void Under_saturation_torque_and_weight_come_first()
    {
        AllocationReport report = Settle(new(500, 0, 0, 2, -1, 1), new(0, 0, Weight));

        Vec6 produced = _allocator.Produced();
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

        AssertNear(new Vec6(0, 0, Weight, 0, 0, -3), _allocator.Produced(), 1e-6);
        Assert.All(_allocator.Tilts.ToArray(), tilt => Assert.InRange(tilt, 4 * Math.PI, 4.5 * Math.PI));
    }

    [Fact]
    public void Arms_in_one_line_are_refused() =>
        Assert.Contains("all six axes", Assert.Throws<ArgumentException>(
            () => new Allocator(new() { ArmAngles = [0, 0, 0, Math.PI, Math.PI, Math.PI] })).Message);

    [Fact]
    public void Started_at_its_tilts_a_wrench_is_there_in_one_tick()
    {
        Vec6 wrench = new(3, -2, 1, 0.5, -0.4, 0.3);
        Vec6 total = wrench + new Vec6(RigidBody.Omav.Gravity(Askew), default);
        _allocator.Reset(_allocator.TiltsFor(total));

        AllocationReport report = _allocator.Update(wrench, RigidBody.Omav.Gravity(Askew), Dt);

        AssertNear(total, _allocator.Produced(), 1e-9);
        Assert.Equal(default, report with { Unallocated = default });
    }

    [Fact]
    public void While_arms_turn_at_their_limit_the_report_says_what_is_missing()
    {
        AllocationReport report = _allocator.Update(Along(1, 20), new(0, 0, Weight), Dt);

        Assert.True(report.TiltLimited);
        Assert.Equal(9 * Dt, _allocator.Tilts.ToArray().Max(), 1e-12);
        AssertNear(new Vec6(0, 20, Weight, 0, 0, 0), _allocator.Produced() + report.Unallocated, 1e-9);
    }

    [Fact]
    public void It_can_produce_what_twelve_rotors_lift_at_top_speed()
    {
        const double Most = 12 * 7.2e-6 * 1700 * 1700;

        Assert.True(_allocator.CanProduce(Along(2, 0.999 * Most)));
        Assert.False(_allocator.CanProduce(Along(2, 1.001 * Most)));
    }

    [Theory]
    [InlineData(Weight, 1e-3)]
    [InlineData(146, 0.05)] // a little more than four arms can give
    public void The_arms_along_the_force_idle_and_the_others_cancel_that(double force, double tolerance)
    {
        Settle(Along(1, force), default);

        Assert.All([0, 1, 6, 7], rotor => Assert.Equal(100, _allocator.RotorSpeeds[rotor], 1.0));
        Vec6 produced = _allocator.Produced();
        AssertNear(Along(1, force > 140 ? produced[1] : force), produced, tolerance);
    }

    /// <summary>Authority rises evenly from a quarter of the quiet ratio, and the arm turns by its square.</summary>
    [Theory]
    [InlineData(0.05, 0)]
    [InlineData(0.25, 0.25)]
    [InlineData(0.5, 1)]
    public void An_arm_with_little_to_do_is_slow_to_turn(double load, double part)
    {
        Allocator allocator = WithoutDrag(new());
        allocator.Reset(allocator.TiltsFor(Loading(load)) + Along(0, 0.01));

        allocator.Update(Loading(load), default, Dt);

        Assert.Equal(0.01 * (1 - part), allocator.Tilts[0], 1e-4);
    }

    [Fact]
    public void Asked_for_nothing_the_rotors_idle_and_stay_ready()
    {
        Settle(default, default);
        Assert.All(_allocator.RotorSpeeds.ToArray(), speed => Assert.Equal(100, speed, 1e-9));

        _allocator.Update(default, new(0, 0, Weight), Dt);
        AssertNear(Along(2, Weight), _allocator.Produced(), 1e-9);
    }

    [Fact]
    public void Wound_arms_turn_back_one_at_a_time_the_worst_first_while_the_others_carry_them()
    {
        _allocator.Settings = new() { UnwindAbove = 5 };
        _allocator.Reset(new(0, 0, Math.Tau, 0, -2 * Math.Tau, 0));
        var turning = new List<int>();
        for (int i = 0; i < 110; i++)
        {
            AllocationReport report = _allocator.Update(default, new(0, 0, Weight), 0.05);

            int[] astray = [.. Axes.Where(arm => Math.Cos(_allocator.Tilts[arm]) < 0)];
            Assert.InRange(astray.Length, 0, report.Unwinding ? 1 : 0);
            AssertNear(Along(2, Weight), _allocator.Produced(), 0.1);
            turning.AddRange(astray);
        }

        Assert.Equal(4, turning[0]);
        AssertNear(default, new Vec6(_allocator.Tilts), 1e-6);
    }

    [Theory]
    [InlineData(0.9, 1, 6, false)]
    [InlineData(0.9, 2, 6, true)]
    [InlineData(0.5, 2, 6, false)]
    [InlineData(0.5, 2, 5.2, true)]
    public void Unwinding_waits_for_an_even_load_until_the_cable_is_nearly_used_up(
        double load, int turns, double cableHalfTurns, bool unwinds)
    {
        Allocator allocator = WithoutDrag(new() { MaxTilt = cableHalfTurns * Math.PI });
        allocator.Reset(allocator.TiltsFor(Loading(load)) + Along(1, turns * Math.Tau));

        Assert.Equal(unwinds, allocator.Update(Loading(load), default, Dt).Unwinding);
    }

    [Theory]
    [InlineData(double.NaN, 0, Dt)]
    [InlineData(0, double.NaN, Dt)]
    [InlineData(1e100, -1e100, Dt)]
    [InlineData(0, 0, 0)]
    public void Unusable_input_leaves_the_commands_as_they_are(double force, double gravity, double dt)
    {
        _allocator.Update(Along(5, 0.1), new(0, 0, Weight), Dt);
        Vec6 before = _allocator.Produced();

        _allocator.Update(AlongX(force), new(gravity, 0, 0), dt);

        AssertNear(before, _allocator.Produced(), 0);
    }

    [Fact]
    public void A_reset_stops_the_rotors_at_the_given_tilts_or_at_zero()
    {
        _allocator.Update(default, new(0, 0, Weight), Dt);

        _allocator.Reset(new(1, 2, 3, 4, 5, 6));
        Assert.Equal([1, 2, 3, 4, 5, 6], _allocator.Tilts.ToArray());
        Assert.Equal(new double[12], _allocator.RotorSpeeds.ToArray());

        _allocator.Reset(new(1, 2, 3, 4, 5, double.NaN));
        Assert.Equal(new double[6], _allocator.Tilts.ToArray());
    }

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void Tilts_are_remembered_for_the_first_six_servos_however_many_there_are(int servos)
    {
        Vec3[] arms = [.. Enumerable.Range(0, servos).Select(i => Math.SinCos(Math.Tau * i / servos))
            .Select(way => new Vec3(way.Cos, way.Sin, 0))];
        var allocator = new Allocator(new()
        {
            Mounts = [.. arms.Select((arm, i) => new RotorMount(0.3 * arm, Vec3.Up, 0) { Servo = i })],
            ServoAxes = arms,
        });

        // Each rotor gives 1 N up and 1 N against the direction of yaw.
        Vec6 tilts = allocator.TiltsFor(new(0, 0, servos, 0, 0, -0.3 * servos));
        allocator.Reset(tilts);

        Assert.Equal(
            Enumerable.Range(0, servos).Select(i => i < 6 ? Math.PI / 4 : 0), allocator.Tilts.ToArray(),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    private static Allocator WithoutDrag(Airframe airframe) =>
        new(airframe with { UpperTorquePerThrust = 0, LowerTorquePerThrust = 0 });

    /// <summary>
    /// A force for which the two arms on the y axis give a part of the others' 10 N. Each arm lifts a sixth of F_z, and
    /// the other four push sideways with F_y·cos 30°/3.
    /// </summary>
    private static Vec6 Loading(double part) =>
        new(0, 10 * Math.Sqrt(1 - part * part) * 3 / Math.Cos(Math.PI / 6), 10 * part * 6, 0, 0, 0);

    private AllocationReport Settle(Vec6 wrench, Vec3 gravity)
    {
        AllocationReport report = default;
        for (int i = 0; i < 40; i++)
        {
            report = _allocator.Update(wrench, gravity, 0.05);
        }

        return report;
    }
}
