namespace Omav.Nodes.Tests;

public class PushCommandTests
{
    private readonly Rig _rig = new() { Sensor = Rig.Force(-4) };

    [Fact]
    public void A_push_sent_once_stays()
    {
        _rig.Push(4);
        _rig.Run(5);

        Assert.Equal("pushing", _rig.State);
    }

    [Fact]
    public void A_stream_of_pushes_that_stops_does_not_stay_active()
    {
        _rig.Run(1, () => _rig.Push(4));
        _rig.Run(0.6);

        Assert.Equal(("tracking", 1), (_rig.State, _rig.Faults("push_timeout")));
    }

    [Fact]
    public void A_push_repeated_once_a_second_ends_three_seconds_after_the_last()
    {
        for (int i = 0; i < 5; i++)
        {
            _rig.Push(4);
            _rig.Run(1);
        }

        _rig.Run(1.9);
        Assert.Equal("pushing", _rig.State);
        _rig.Run(0.2);
        Assert.Equal("tracking", _rig.State);
    }

    [Fact]
    public void A_push_on_an_axis_that_is_not_selected_is_ignored_with_a_warning()
    {
        _rig.Push(0, 4);
        _rig.Run(0.1);

        Assert.Equal("tracking", _rig.State);
        Assert.Contains("selection", _rig.Node("wrench_tracking").Diagnostics.Summary);
    }

    [Theory]
    [InlineData(4, "contact_lost")]
    [InlineData(4.1, "contact_lost")]
    [InlineData(5, "pushing")]
    [InlineData(0, "tracking")]
    public void Only_a_new_push_ends_a_loss_of_contact(double next, string state)
    {
        _rig.Run(1, () => _rig.Push(4));
        _rig.Sensor = Rig.Force(0);
        _rig.Run(1, () =>
        {
            _rig.Push(4);
            _rig.Odometry.Pose.Pose.Position.X += 2e-4;
        });
        Assert.Equal("contact_lost", _rig.State);

        _rig.Push(next);
        _rig.Odometry.Pose.Pose.Position.X += 2e-4;
        _rig.Tick();

        Assert.Equal(state, _rig.State);
    }
}
