namespace Omav.Control.Tests.Tracking;

public class WrenchControllerTests
{
    private const double Dt = 0.005;
    private static readonly WrenchSettings Paper = new() { DetectContact = false, Damping = default };

    private readonly WrenchController _controller = new(RigidBody.Omav);
    private readonly List<double> _commands = [];
    private double _position;

    [Fact]
    public void The_law_is_feed_forward_plus_proportional_plus_integral()
    {
        _controller.Settings = Paper;

        AxisTracking axis = Run(seconds: 5, push: 4, felt: 3);

        Assert.Equal(4 + 0.5 * 1 + 0.3 * 5, axis.Wrench, 1e-6);
        Assert.Equal(-0.2, axis.NominalExponent, 1e-12);
    }

    [Fact]
    public void A_push_on_nothing_leaves_no_wound_up_integral_and_no_jump()
    {
        _controller.Settings = Paper;
        Run(seconds: 1, push: 0, felt: 0);

        Assert.Equal(4 + 0.5 * 4 + 5, Run(seconds: 30, push: 4, felt: 0).Wrench, 1e-6);
        Assert.Equal(0, Run(seconds: 5, push: 0, felt: 0).Wrench, 1e-6);
        Assert.Equal(4, Run(seconds: 5, push: 4, felt: 4).Wrench, 1e-6);
        Assert.All(_commands.Zip(_commands.Skip(1)), pair => Assert.Equal(pair.First, pair.Second, 0.25));
    }

    [Fact]
    public void The_integral_does_not_grow_against_a_limit_but_may_shrink()
    {
        _controller.Settings = Paper;

        Assert.Equal(0, Run(seconds: 2, push: 4, felt: 3, withheld: 1).Error);
        Assert.Equal(-2, Run(seconds: 2, push: 4, felt: 5, withheld: 1).Error, 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_surface_that_vanishes_is_lost_until_a_new_push(int direction)
    {
        Assert.Equal(AxisMode.Push, Run(seconds: 2, push: 4 * direction, felt: 4 * direction).Mode);

        AxisTracking first = Run(Dt, push: 4 * direction, felt: 0, settled: 4 * direction);
        Assert.InRange(first.Wrench * direction, 0, 1.5);
        Assert.Equal(AxisMode.ContactLost, Run(0.3, push: 4 * direction, felt: 0, speed: 0.05 * direction).Mode);
        Assert.Equal(AxisMode.ContactLost, Run(seconds: 5, push: 4 * direction, felt: 4 * direction).Mode);

        _controller.BeginNewPush();
        Assert.Equal(AxisMode.Push, Run(Dt, push: 4 * direction, felt: 4 * direction).Mode);
    }

    [Fact]
    public void A_bounce_is_not_a_loss()
    {
        Run(seconds: 2, push: 4, felt: 4);

        Assert.Equal(AxisMode.Push, Run(0.15, push: 4, felt: 0, settled: 4, speed: -0.05).Mode);
        Assert.Equal(AxisMode.Push, Run(0.15, push: 4, felt: 0, settled: 4, speed: 0.05).Mode);
    }

    [Fact]
    public void An_approach_gives_up_after_its_distance()
    {
        Assert.Equal(AxisMode.Approach, Run(seconds: 3.5, push: 4, felt: 0, speed: 0.04).Mode);
        Assert.Equal(AxisMode.ContactLost, Run(seconds: 0.5, push: 4, felt: 0, speed: 0.04).Mode);
    }

    [Fact]
    public void A_blocked_approach_does_not_wind_up() =>
        Assert.InRange(Run(seconds: 60, push: 4, felt: 0).Wrench, 4, 5.2);

    [Fact]
    public void Without_a_sensor_no_push_starts_and_one_under_way_ends()
    {
        Assert.Equal(AxisMode.Pose, Run(seconds: 1, push: 4, felt: 0, alive: false).Mode);
        Assert.Equal(AxisMode.Push, Run(seconds: 1, push: 4, felt: 4).Mode);
        Assert.Equal(AxisMode.ContactLost, Run(Dt, push: 4, felt: 4, alive: false).Mode);
    }

    /// <summary>Feeds the x axis constant signals; forces are positive when pushing forward.</summary>
    private AxisTracking Run(
        double seconds, double push, double felt, double? settled = null, double speed = 0, double withheld = 0,
        bool alive = true)
    {
        AxisTracking axis = default;
        for (int i = 0; i < Math.Round(seconds / Dt); i++)
        {
            _position += speed * Dt;
            var input = new WrenchInput
            {
                State = new(new(_position, 0, 0), Rotation.Identity, AlongX(speed)),
                Pose = new() { Gains = new() },
                Reference = AlongX(push),
                Measured = AlongX(-(settled ?? felt)),
                MeasuredFast = AlongX(-felt),
                SensorAlive = alive,
                Withheld = AlongX(withheld),
            };
            axis = _controller.Update(input, Dt)[0];
            _commands.Add(axis.Wrench);
        }

        return axis;
    }
}
