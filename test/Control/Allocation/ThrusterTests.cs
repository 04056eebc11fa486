namespace Omav.Control.Tests.Allocation;

public class ThrusterTests
{
    /// <summary>Its servo turns 2 rad either way, and its rotor gives up to 20.8 N.</summary>
    private readonly Thruster _arm = Thruster.Of(Airframes.TiltQuad())[0];

    [Theory]
    [InlineData(20, 1.9, true, true)]
    [InlineData(20, 1.5, true, false)]
    [InlineData(20, -2.1, false, true)]
    [InlineData(21, 0, false, false)]
    public void A_servo_gives_a_sector_of_which_half_a_disc_is_planned_on(
        double size, double tilt, bool gives, bool pastPlanned)
    {
        var thrust = new Thrust(size * Math.Cos(tilt), size * Math.Sin(tilt));

        Assert.Equal((gives, pastPlanned), (_arm.CanGive(thrust), _arm.IsPastPlanned(thrust)));
    }

    [Fact]
    public void The_way_down_ends_at_the_half_disc_and_from_beyond_it_at_the_servos_stop()
    {
        var down = new Thrust(-1, 0);

        Assert.Equal(3, _arm.Room(new(3, 10), down), 1e-9);
        Assert.Equal(-10 / Math.Tan(2) - 1, _arm.Room(new(-1, 10), down), 1e-9);
    }

    [Fact]
    public void A_rotor_that_does_not_reverse_never_turns_slower_than_idle() => Assert.Equal(100, _arm.SpeedFor(0));

    [Fact]
    public void Nothing_is_past_the_plan_of_a_fixed_rotor_or_of_a_servo_that_turns_all_round()
    {
        Assert.False(Thruster.Of(Airframes.Omnicopter)[0].IsPastPlanned(new(-1, 0)));
        Assert.False(Thruster.Of(new())[0].IsPastPlanned(new(-1, 0)));
    }
}
