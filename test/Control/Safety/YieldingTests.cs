namespace Omav.Control.Tests.Safety;

/// <summary>A vehicle of 4 kg, which may press with 5 N, and an obstacle that resists along -x with 6 N.</summary>
public class YieldingTests
{
    private readonly Yielding _yielding = new(4);
    private readonly DisturbanceEstimator _outside = new(RigidBody.Omav);

    public YieldingTests()
    {
        var load = new LoadEstimator();
        During(0.5, () => _outside.Leverage.Update(new(-6, 0, 0, 0, 1, 0), load, default, Step));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0.1, 0.05, 0)] // a tool that rings
    [InlineData(0.25, 0, 8 * 4 * 0.1)]
    [InlineData(0, 0.12, 2.5)]
    [InlineData(0, 0.18, 5)]
    [InlineData(0, -0.18, 0)] // the obstacle has not turned it that way
    [InlineData(-0.225, 0.18, 2.5)]
    [InlineData(-0.4, 0.18, 0)]
    [InlineData(2, 0, 15)]
    public void It_retreats_as_far_as_it_runs_in_or_is_turned_and_never_gathers_speed(
        double speed, double turn, double retreat)
    {
        Settle(default, new(0, default, AlongX(speed), null) { PoseError = Along(4, turn) });

        AssertNear(new Vec3(-retreat, 0, 0), _yielding.RetreatBody, 1e-3);
    }

    [Fact]
    public void A_far_goal_takes_no_more_of_the_force_than_the_height_does()
    {
        Vec3 command = Askew.Unrotate(new Vec3(100, 0, 5));

        Vec3 force = Settle(command, new(0, default, default, null) { Attitude = Askew });

        AssertNear(new Vec3(5 / Math.Sqrt(2), 0, 5 / Math.Sqrt(2)), Askew.Rotate(force), 1e-9);
    }

    private Vec3 Settle(Vec3 command, FilterPass pass)
    {
        Vec3 force = default;
        During(1, () => force = _yielding.Update(command, pass, _outside, most: 5, Step));
        return force;
    }
}
