using Omav.Messages.GeometryMsgs;
using Omav.Ros;
using Omav.Ros.Parameters;

namespace Omav.Nodes.Tests;

public class PowerFilterNodeTests
{
    [Fact]
    public void A_users_own_command_is_filtered_and_does_not_outlive_its_sender()
    {
        var rig = new Rig();
        rig.Kill("wrench_tracking");
        var remapped = new NodeOptions { Remaps = [new("wrench_cmd", "wrench_cmd_builtin")] };
        SafetyLayer.Attach("wrench_tracking", rig.Bus.CreateNode("wrench_tracking", remapped));

        rig.Run(2, () => rig.Publish(TopicNames.WrenchCommand, new WrenchStamped { Wrench = Rig.Force(3, 50) }));
        Assert.Equal(3, rig.Status.Wrench[0], 1e-6);
        Assert.Equal(10, rig.Status.Wrench[1], 1e-6);

        rig.Run(1);
        Assert.Equal("holding", rig.State);
        Assert.Equal(0, rig.Status.Wrench[1], 1e-3);
    }

    [Fact]
    public void A_conflict_of_the_limits_is_published_and_counted()
    {
        var rig = new Rig("k_lambda.x:=100");
        rig.Odometry.Twist.Twist.Linear.X = 2;

        rig.Run(1, () => rig.Odometry.Pose.Pose.Position.X += 2 * 0.005);

        Assert.Equal(-10, rig.Status.Wrench[0], 1e-6);
        Assert.InRange(rig.Status.Filter.PowerSlack[0], 1, 1e4);
        Assert.InRange(rig.Faults("limits_conflict"), 1, 200);
    }

    [Theory]
    [InlineData("lyapunov", 0.546)]
    [InlineData("constant", 0.5)]
    [InlineData("passive", 0)]
    [InlineData("tank", 2)]
    public void The_policy_can_be_changed_in_flight(string policy, double limitAtRest)
    {
        var rig = new Rig();
        rig.Run(0.1);

        Assert.Null(rig.Node("power_filter").Parameters.Set("policy", ParameterValue.Of(policy)));
        rig.Tick();

        Assert.Equal(limitAtRest, rig.Status.Filter.PowerLimit[0], 1e-3);
    }
}
