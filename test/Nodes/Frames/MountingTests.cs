using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.SensorMsgs;
using static Omav.Nodes.Tests.FrameRig;

namespace Omav.Nodes.Tests;

/// <summary>A level vehicle at (0, 0, 1) reports the pose of a camera 0.2 m ahead that looks 0.4 rad down.</summary>
public class MountingTests
{
    private static readonly Quaternion Down = Rig.Attitude(0, 0.4, 0);

    [Fact]
    public void Both_nodes_take_the_odometrys_mounting_from_tf()
    {
        Rig rig = Carrying();
        rig.Fix("base_link", "camera", new(0.2, 0, 0), Down);

        rig.Tick();
        rig.Tick();

        AssertLevel(rig);
    }

    [Fact]
    public void A_sensors_own_frame_needs_no_tf()
    {
        Rig rig = Carrying();

        rig.Send(TopicNames.WrenchMeasured, "ft_sensor", Rig.Force(0, 1));
        rig.Send(TopicNames.CommandWrench, "ft_sensor", Rig.Force(4));
        rig.GoTo("camera", 0, 0.1, 0);
        rig.Run(0.01);

        AssertAt(rig.Error.ReferencePoseWorld, 0.2, 0.1, 1);
        AssertNear([0, 1, 0, 0, 0, 0.35], rig.Tracking.WrenchMeasured);
        Assert.Equal((4, 0), (rig.Tracking.WrenchReference[0], rig.Faults("frame_unknown")));
    }

    [Fact]
    public void A_parameter_wins_over_its_part_of_tf_even_at_its_default()
    {
        Rig rig = Carrying("odometry.position:=[0,0,0]");
        rig.Fix("base_link", "camera", new(0.2, 0, 0), Down);

        rig.Tick();

        AssertAt(rig.Error.PoseWorld, 0.2, 0, 1);
        AssertTurned(rig.Error.PoseWorld, Yaw(0));
    }

    [Fact]
    public void A_transform_that_comes_late_leaves_the_vehicle_standing_and_ready_to_arm()
    {
        Rig rig = Carrying("auto_arm:=false");
        rig.Run(1);

        rig.Fix("base_link", "camera", new(0.2, 0, 0), Down);
        rig.Run(0.05);

        Assert.True(rig.Arm().Success);
        rig.Tick();
        Assert.Equal("spooling", rig.State);
        AssertAt(rig.Error.ReferencePoseWorld, 0, 0, 1);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("pose_tracking")]
    [InlineData("allocation")]
    public void The_mounting_stays_through_a_flight_and_any_restart_and_changes_after_it(string? restarted)
    {
        Rig rig = Carrying();
        rig.Fix("base_link", "camera", new(0.2, 0, 0), Down);
        rig.Run(0.2);

        rig.Fix("base_link", "camera", default, Yaw(0));
        rig.Run(0.2);
        Assert.Equal(1, rig.Faults("mounting_changed"));
        if (restarted is not null)
        {
            rig.Kill(restarted);
            rig.Run(0.2);
            rig.Start(restarted);
        }

        rig.Run(0.3);
        Assert.Equal("tracking", rig.State);
        AssertLevel(rig);

        rig.Arm(false);
        rig.Run(0.05);
        AssertTurned(rig.Error.PoseWorld, Down);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void A_restarted_allocation_never_flies_on_a_guessed_mounting(double late, bool resumes)
    {
        Rig rig = Carrying();
        rig.Fix("base_link", "camera", new(0.2, 0, 0), Down);
        int commands = RestartAllocationWithoutFrames(rig);

        rig.Run(late);
        Assert.Equal(commands, rig.Commands);

        rig.Publish("late", new Messages.OmavMsgs.OdometryFrames { Mounting = new(new(0.2, 0, 0), Down) });
        rig.Run(0.3);
        Assert.Equal(resumes, rig.Commands > commands);
        AssertLevel(rig);
    }

    [Theory]
    [InlineData("base_link", "", true)]
    [InlineData("base_link", "/base_link", true)]
    [InlineData("centre", "centre", true)]
    [InlineData("centre", "base_link", false)]
    [InlineData("base_link", "camera_base_link", false)]
    public void It_resumes_without_the_frames_only_if_the_odometry_is_of_the_body(
        string body, string child, bool resumes)
    {
        Rig rig = new Rig($"body_frame:={body}").Reporting("odom", child, new(0, 0, 1), Yaw(0));
        int commands = RestartAllocationWithoutFrames(rig, body);

        rig.Run(0.5);

        Assert.Equal(resumes, rig.Commands > commands);
    }

    [Fact]
    public void Allocation_keeps_its_mounting_in_flight_whatever_it_is_told()
    {
        var rig = new Rig();
        rig.Run(0.1);

        rig.Publish(TopicNames.OdometryFrames, new Messages.OmavMsgs.OdometryFrames { Mounting = new(default, Down) });
        rig.Run(0.2);

        AssertLevel(rig);
    }

    [Theory]
    [InlineData("ft_sensor", "tool.mass:=0", 0, 1, 0.1)]
    [InlineData("ft_sensor", "sensor.rpy:=[0,0,0]", 1, 0, 0)]
    [InlineData("ft_sensor", "sensor.position:=[0.3,0.0,0.0]", 0, 1, 0.3)]
    [InlineData("base_link", "tool.mass:=0", 1, 0, 0)]
    [InlineData("odom", "tool.mass:=0", 0, -1, -0.35)]
    public void A_force_is_taken_from_its_frame(string frame, string parameter, double x, double y, double torque)
    {
        Rig rig = new Rig(parameter).Reporting("odom", "base_link", new(0, 0, 1), Yaw(Quarter));
        rig.Fix("base_link", "ft_sensor", new(0.1, 0, 0), Yaw(Quarter));

        rig.Send(TopicNames.WrenchMeasured, frame, Rig.Force(1));
        rig.Tick();

        AssertNear([x, y, 0, 0, 0, torque], rig.Tracking.WrenchMeasured);
    }

    [Theory]
    [InlineData(true, "tool.mass:=0", true)]
    [InlineData(false, "tool.mass:=0", false)]
    [InlineData(true, "imu.rpy:=[0,0,0]", false)]
    public void An_imu_that_is_upside_down_agrees_once_tf_says_so(bool told, string parameter, bool arms)
    {
        var rig = new Rig("auto_arm:=false", parameter);
        var imu = new Imu { LinearAcceleration = new(0, 0, -9.81) };
        imu.Header.FrameId.Set("imu_link");
        void Sense()
        {
            imu.Header.Stamp = Time.FromNanoseconds(rig.Bus.Now);
            rig.Publish(TopicNames.Imu, imu);
        }

        rig.Run(1, Sense);
        rig.Fix("base_link", told ? "imu_link" : "another", default, Rig.Attitude(Math.PI, 0, 0));
        rig.Run(1, Sense);

        Assert.Equal(arms, rig.Arm().Success);
    }

    /// <summary>The new one hears the frames only on the topic <c>late</c>, as if it had yet to find them.</summary>
    /// <returns>How many commands the old one sent.</returns>
    private static int RestartAllocationWithoutFrames(Rig rig, string body = "base_link")
    {
        rig.Run(0.2);
        rig.Kill("allocation");
        rig.Run(0.2);
        var options = new Ros.NodeOptions
        {
            Remaps = [new(TopicNames.OdometryFrames, "late")],
            Parameters = [Ros.Parameters.ParameterOverride.Parse($"body_frame:={body}")],
        };
        SafetyLayer.Attach("allocation", rig.Bus.CreateNode("allocation", options));
        return rig.Commands;
    }

    private static Rig Carrying(params string[] parameters) =>
        new Rig(parameters).Reporting("odom", "camera", new(0.2, 0, 1), Down);

    /// <summary>Allocation shows its view by the arms, which a level vehicle holds upright.</summary>
    private static void AssertLevel(Rig rig)
    {
        AssertAt(rig.Error.PoseWorld, 0, 0, 1);
        AssertTurned(rig.Error.PoseWorld, Yaw(0));
        AssertNear(new double[6], rig.Actuators.Position.Span.ToArray(), 0.01);
    }
}
