namespace Omav.Control.Tests.Inputs;

/// <summary>The vehicle's mean moment is 0.127 kg·m², so 0.38 N·m would turn it at 3 rad/s².</summary>
public class LeverageTests
{
    private static readonly Vec6 Load = new(5, 0, -6, 0, -0.5, 0);

    private readonly Leverage _leverage = new(RigidBody.Omav);
    private readonly LoadEstimator _load = new();

    public LeverageTests() => _load.Reset(Load);

    [Theory]
    [InlineData(-5, 0, 0.6, 0, false, true)]
    [InlineData(-5, 0, 0.6, -0.05, false, true)]
    [InlineData(-5, 0, 0.6, -0.2, false, false)] // it is carried along, as by wind
    [InlineData(-5, 0, 0.2, 0, false, false)] // it is not turned
    [InlineData(-2, 0, 0.6, 0, false, false)]
    [InlineData(0, -9, 0.6, 0, false, false)] // a payload that hangs off centre
    [InlineData(-5, 0, 0.6, 0, true, false)]
    public void An_obstacle_resists_sideways_and_turns_it(
        double level, double vertical, double torque, double speed, bool pushing, bool blocked)
    {
        Feel(new(level, 0, vertical, 0, torque, 0), 0.5, speed, pushing);

        Assert.Equal(blocked, _leverage.IsBlocked);
        AssertNear(new Vec3(level, 0, 0), _leverage.ForceBody, 1e-3);
        AssertNear(new Vec3(0, blocked ? 0.7 * torque : 0, 0), _leverage.TorqueBody, 1e-3);
    }

    [Fact]
    public void It_is_remembered_for_a_second_and_a_half_and_the_answer_fades()
    {
        Feel(new(-5, 0, 0, 0, 0.6, 0), 0.5);

        Feel(Along(4, 0.6), 0.75);
        Assert.Equal(0.7 * 0.6 / 2, _leverage.TorqueBody.Y, 0.01);

        Feel(Along(4, 0.6), 0.8);
        Assert.False(_leverage.IsBlocked);
    }

    [Theory]
    [InlineData(-5, 0.4, true)]
    [InlineData(-5, 0.2, false)]
    [InlineData(-5, -0.4, false)]
    [InlineData(-2, 0.4, false)]
    public void A_force_that_stops_it_is_a_blow_before_it_has_turned(double force, double speed, bool struck)
    {
        Feel(AlongX(force), 0.3, speed);

        Assert.Equal(struck, _leverage.IsStruck);
    }

    [Theory]
    [InlineData(0.6, 0.1, true)]
    [InlineData(0.6, -0.1, false)]
    [InlineData(0.2, 0.1, false)]
    public void A_torque_explains_only_an_error_in_its_own_direction(double torque, double error, bool explains)
    {
        Feel(Along(4, torque), 0.5);

        Assert.Equal(explains, _leverage.Explains(new(0, error, 0)));
    }

    private void Feel(Vec6 outside, double seconds, double speed = 0, bool pushing = false) => During(seconds, () =>
        _leverage.Update(Load + outside, _load, new(0, default, AlongX(speed), null) { Pushing = pushing }, Step));
}
