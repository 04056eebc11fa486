namespace Omav.Nodes.Tests;

public class PushCommandTests
{
    private readonly Rig rig = new() { Sensor = Rig.Force(-4) };

    [Fact]
    public void A_push_sent_once_stays()
    {
        rig.Push(4);
        rig.Run(5);

        Assert.Equal("pushing", rig.State);
    }

    [Fact]
    public void A_stream_of_pushes_that_stops_does_not_stay_active()
    {
        rig.Run(1, () => rig.Push(4));
        rig.Run(0.6);

        Assert.Equal(("tracking", 1), (rig.State, rig.Faults("push_timeout")));
    }

    [Fact]
    public void A_push_repeated_once_a_second_ends_three_seconds_after_the_last()
    {
        for (int i = 0; i < 5; i++)
        {
            rig.Push(4);
            rig.Run(1);
        }

        rig.Run(1.9);
        Assert.Equal("pushing", rig.State);
        rig.Run(0.2);
        Assert.Equal("tracking", rig.State);
    }

    [Fact]
    public void A_push_on_an_axis_that_is_not_selected_is_ignored_with_a_warning()
    {
        rig.Push(0, 4);
        rig.Run(0.1);

        Assert.Equal("tracking", rig.State);
        Assert.Contains("selection", rig.Node("wrench_tracking").Diagnostics.Summary);
    }

    [Theory]
    [InlineData(4, "contact_lost")]
    [InlineData(4.1, "contact_lost")]
    [InlineData(5, "pushing")]
    [InlineData(0, "tracking")]
    public void Only_a_new_push_ends_a_loss_of_contact(double next, string state)
    {
        rig.Run(1, () => rig.Push(4));
        rig.Sensor = Rig.Force(0);
        rig.Run(1, () =>
        {
            rig.Push(4);
            rig.Odometry.Pose.Pose.Position.X += 2e-4;
        });
        Assert.Equal("contact_lost", rig.State);

        rig.Push(next);
        rig.Odometry.Pose.Pose.Position.X += 2e-4;
        rig.Tick();

        Assert.Equal(state, rig.State);
    }
}
