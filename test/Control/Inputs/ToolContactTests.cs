namespace Omav.Control.Tests.Inputs;

public class ToolContactTests
{
    private const double Offset = 2;

    private readonly ToolContact _tool = new();

    public ToolContactTests() => Feel(0, observed: 0);

    [Theory]
    [InlineData(-4, -4, true)]
    [InlineData(-2.9, -2.9, false)]
    [InlineData(-4, -1.9, false)] // the motion does not show it, so the sensor has drifted
    [InlineData(-4, 4, false)]
    public void Without_a_push_a_reading_counts_only_if_it_is_large_and_moves_the_vehicle(
        double felt, double observed, bool blocked)
    {
        Feel(felt, observed);

        Assert.Equal(blocked, _tool.IsBlocked);
        AssertNear(AlongX(blocked ? felt : 0), _tool.WrenchBody, 1e-6);
    }

    [Fact]
    public void In_a_push_every_reading_counts_less_the_first()
    {
        Feel(-0.5, observed: 0, pushing: true, speed: 0.5);
        AssertNear(AlongX(-0.5), _tool.WrenchBody, 1e-6);

        Feel(-5, observed: -5, pushing: true);
        Assert.False(_tool.IsBlocked);
    }

    [Theory]
    [InlineData(-1.6, true)]
    [InlineData(-1.4, false)]
    public void A_block_ends_at_half_its_force(double felt, bool blocked)
    {
        Feel(-4, -4);

        Feel(felt, felt);

        Assert.Equal(blocked, _tool.IsBlocked);
    }

    [Theory]
    [InlineData(0.03, 0)]
    [InlineData(0.13, 10 * 0.1)]
    [InlineData(1, 2)]
    public void The_zero_follows_a_drift_only_as_far_as_the_vehicle_travels(double speed, double followed)
    {
        Feel(2, observed: 0, speed: speed);

        Feel(2, observed: 0, pushing: true);

        Assert.Equal(2 - followed, _tool.WrenchBody[0], 1e-6);
    }

    [Fact]
    public void After_a_tare_the_offset_is_not_taken_off_twice()
    {
        _tool.Tare();
        During(5, () => _tool.Update(AlongX(0), default, pushing: false, default, Step));

        Feel(-Offset - 4, observed: 0, pushing: true);

        AssertNear(AlongX(-4), _tool.WrenchBody, 1e-4);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(double.NaN)]
    public void Without_a_reading_there_is_no_contact(double? reading)
    {
        Feel(-4, -4);

        _tool.Update(reading is { } x ? AlongX(x) : null, new(-4, 0, 0), pushing: true, default, Step);

        Assert.Equal((false, default), (_tool.IsBlocked, _tool.WrenchBody));
    }

    [Theory]
    [InlineData(-4, false, true)]
    [InlineData(-2, false, false)]
    [InlineData(-4, true, false)]
    public void An_uncommanded_load_is_known_before_the_motion_shows_it(double felt, bool pushing, bool loaded)
    {
        Feel(felt, observed: 0, pushing);

        Assert.Equal(loaded, _tool.IsLoaded);
    }

    [Fact]
    public void One_wild_reading_is_no_load()
    {
        _tool.Update(AlongX(Offset - 8), default, pushing: false, default, Step);

        Assert.False(_tool.IsLoaded);
    }

    private void Feel(double force, double observed, bool pushing = false, double speed = 0) =>
        During(1, () => _tool.Update(AlongX(Offset + force), new(observed, 0, 0), pushing, new(0, speed, 0), Step));
}
