namespace Omav.Control.Tests.Supervision;

/// <summary>At 0.3 m/s of descent, the promise is a touchdown within 0.7 m/s, and 0.5 m/s sideways.</summary>
public class InertialDescentTests
{
    private readonly InertialDescent _descent = new();

    [Fact]
    public void A_descent_that_lasts_gathers_speed_but_stays_gentle()
    {
        _descent.Begin(default);
        Descend(1);
        Assert.Equal(0, _descent.Haste);

        Descend(12);
        Assert.InRange(_descent.Haste, 0.1, 0.7 - 0.3);
        Assert.Equal(default, _descent.RetreatWorld);

        _descent.Begin(default);
        Assert.Equal(0, _descent.Haste);
    }

    [Fact]
    public void Time_in_a_hand_adds_no_haste()
    {
        _descent.Begin(default);

        During(20, () => _descent.Update(0, default, default, settling: true, Step));

        Assert.Equal(0, _descent.Haste);
    }

    [Fact]
    public void It_outruns_a_drift_that_would_lift_it_for_good()
    {
        const double Drift = 0.04;
        double height = 3;
        double time = 0;
        _descent.Begin(default);

        for (; height > 0 && time < 60; time += Step)
        {
            Descend(Step);
            height += Step * (Drift * time - 0.25 - _descent.Haste);
        }

        Assert.InRange(time, 13, 45);
    }

    [Fact]
    public void From_a_surface_it_retreats_level_and_ever_faster_up_to_a_limit()
    {
        _descent.Begin(new(0, -0.96, 0.28));
        Descend(Step);
        double first = -_descent.RetreatWorld.Y;

        Descend(60);

        Assert.InRange(first, 0.05, 0.5);
        Assert.InRange(-_descent.RetreatWorld.Y, first + 0.05, 0.5);
        Assert.Equal((0, 0), (_descent.RetreatWorld.X, _descent.RetreatWorld.Z));
    }

    [Theory]
    [InlineData(0.02, false)]
    [InlineData(0.3, true)]
    public void It_yields_to_a_force_that_twists_it_and_not_to_wind(double twisted, bool yields)
    {
        _descent.Begin(default);

        During(5, () => _descent.Update(twisted, new(-3, 0, 5), default, settling: false, Step));

        Assert.InRange(-_descent.RetreatWorld.X, yields ? 0.2 : 0, yields ? 1 : 0);
        Assert.Equal(0, _descent.RetreatWorld.Z);
    }

    [Fact]
    public void On_the_ground_it_does_not_drag_itself_sideways()
    {
        _descent.Begin(new(1, 0, 0));
        Descend(1);

        _descent.Update(0.3, new(3, 0, 0), default, settling: true, Step);

        Assert.Equal(default, _descent.RetreatWorld);
    }

    [Theory]
    [InlineData(8, 0.8, true)]
    [InlineData(8, 0.1, false)] // a hand has caught it, and there is little drift
    [InlineData(4, 0.8, false)] // a hand carries it about
    public void It_skids_only_if_it_seems_to_move_while_held_up_after_a_long_way_down(
        double sunkFor, double speed, bool skids)
    {
        _descent.Begin(default);
        Descend(sunkFor);

        During(20, () => _descent.Update(0, default, new(0, speed, -0.3), settling: true, Step));

        Assert.Equal(skids, _descent.MaySkid);
    }

    [Fact]
    public void Once_clear_of_the_surface_it_slows()
    {
        _descent.Begin(new(1, 0, 0));
        Descend(1);
        double first = _descent.RetreatWorld.X;

        Descend(1.5);

        Assert.InRange(_descent.RetreatWorld.X, 0.1, first - 0.05);
    }

    [Fact]
    public void Held_on_the_surface_it_pulls_harder_away_from_it_whatever_the_force_seems_to_be()
    {
        _descent.Begin(new(1, 0, 0));

        During(2, () => _descent.Update(0.3, new(-1, 0, 0), default, settling: false, Step));

        AssertNear(new Vec3(0.6, 0, 0), _descent.RetreatWorld, 1e-9);
    }

    [Theory]
    [InlineData(1, 4, -0.5, 4)]
    [InlineData(1, 20, 0.5, 20)]
    [InlineData(1, 4, -0.1, 12)]
    [InlineData(1, 4, 0.5, 12)] // what opposes the motion may be a wall or the ground
    [InlineData(15, 4, -0.5, 12)] // by then the drift may be that fast
    public void A_sideways_load_is_learnt_only_while_it_carries_the_vehicle_off(
        double after, double observed, double speed, double believed)
    {
        _descent.Begin(default);
        Descend(after);

        Vec3 force = _descent.Believable(new(observed, 0, -7), loadWorld: new(12, 0, 2), new(speed, 0, -1));

        Assert.Equal(new(believed, 0, -7), force);
    }

    [Fact]
    public void The_drift_that_it_allows_for_is_the_integral_of_the_biases_that_are_left()
    {
        _descent.Begin(default);
        Assert.False(_descent.IsInEarnest);

        Descend(10);

        Assert.True(_descent.IsInEarnest);
        Assert.Equal(0.02 * 10 + 0.006 * 100 / 2, _descent.LargestDrift, 1e-9);
    }

    [Theory]
    [InlineData(0.5, 0.2)]
    [InlineData(0.8, 0.4)]
    public void Pinned_to_the_surface_it_waits_a_moment_and_then_pulls_harder_by_degrees(double seconds, double speed)
    {
        _descent.Begin(new(1, 0, 0));

        During(seconds, () => _descent.Update(0, default, default, settling: false, Step));

        Assert.Equal(speed, _descent.RetreatWorld.X, 0.02);
    }

    private void Descend(double seconds) =>
        During(seconds, () => _descent.Update(0, default, _descent.RetreatWorld, false, Step));
}
