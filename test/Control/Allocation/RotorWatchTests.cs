namespace Omav.Control.Tests.Allocation;

/// <summary>Eight fixed rotors in hover, of which one may stop.</summary>
public class RotorWatchTests
{
    private static readonly RigidBody Body = new(4, new(0.18, 0.18, 0.3));
    private static readonly Vec3 Weight = new(0, 0, 4 * 9.81);

    private readonly FlightLog _log = new();
    private readonly Allocator _allocator = new(Airframes.Omnicopter);
    private readonly RotorWatch _watch;
    private readonly int _rotor;

    /// <summary>What the hardest-working rotor gives in hover.</summary>
    private readonly Vec6 _own;

    public RotorWatchTests()
    {
        _watch = new(Body, _allocator, _log);
        _allocator.Update(default, Weight, Step);
        _rotor = Enumerable.Range(0, 8).MaxBy(i => Math.Abs(_allocator.RotorSpeeds[i]));
        (RotorMount mount, double speed) = (Airframes.Omnicopter.Mounts[_rotor], _allocator.RotorSpeeds[_rotor]);
        Vec3 force = Airframes.Omnicopter.ThrustCoefficient * speed * Math.Abs(speed) * Airframes.Unit(mount.AxisBody);
        _own = new(force, mount.PositionBody.Cross(force) + mount.Drag * force);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(1.4)]
    public void A_rotor_whose_wrench_is_missing_is_given_up_within_40_ms(double share)
    {
        Feel(-share * _own, 0.02);
        Assert.True(_watch.IsOn);

        Feel(-share * _own, 0.02);

        _allocator.Update(default, Weight, Step);
        Assert.Equal((0, false), (_allocator.RotorSpeeds[_rotor], _watch.IsOn));
        AssertNear(new Vec6(Weight, default), _allocator.Produced(Airframes.Omnicopter), 1e-6);
        Assert.Equal(["rotor_lost"], _log.Faults);
    }

    [Theory]
    [InlineData(0.3, 0.3)]
    [InlineData(2, 2)]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(1.2, 0.4)]
    public void A_push_that_no_stopped_rotor_would_give_costs_none(double force, double torque)
    {
        Feel(new(-force * _own.Linear, -torque * _own.Angular), 0.1);

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void Nor_does_a_load_that_comes_slowly()
    {
        for (int i = 0; i < 100; i++)
        {
            Feel(-0.01 * i * _own, 0.05);
        }

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void Nor_does_what_began_in_contact()
    {
        _watch.Update(-1 * _own, believed: false, Step);

        Feel(-1 * _own, 0.1);

        Assert.Empty(_log.Faults);
    }

    [Fact]
    public void A_vehicle_that_needs_every_rotor_is_not_watched() =>
        Assert.False(new RotorWatch(Body, new(Airframes.Hexarotor(30)), _log).IsOn);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Nor_do_glimpses_that_do_not_last(bool inContact)
    {
        for (int i = 0; i < 10; i++)
        {
            Feel(-1 * _own, 0.02);
            _watch.Update(inContact ? -1 * _own : default, !inContact, Step);
            _watch.Update(default, !inContact, Step);
        }

        Assert.Empty(_log.Faults);
    }

    private void Feel(Vec6 external, double seconds) => During(seconds, () =>
    {
        if (_watch.IsOn)
        {
            _watch.Update(external, believed: true, Step);
        }
    });
}
