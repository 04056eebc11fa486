using System.Globalization;
using System.Xml.Linq;
using Omav.Messages.ActuatorMsgs;
using Omav.Messages.BuiltinInterfaces;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Messages.RosgraphMsgs;
using Omav.Messages.SensorMsgs;
using Omav.Messages.Tf2Msgs;
using Omav.Ros;
using Omav.Ros.Parameters;
using Omav.Simulation.Geometry;
using StringMessage = Omav.Messages.StdMsgs.String;

namespace Omav.Simulation.Tests;

/// <summary>The bus's time stands for the wall clock.</summary>
public class SimulatorNodeTests
{
    private const long Wall = 1000 * Nanoseconds.PerSecond;

    private readonly Bus _bus = new(Wall);
    private readonly Node _observer;
    private readonly List<Odometry> _odometry;

    public SimulatorNodeTests()
    {
        _observer = _bus.CreateNode("observer", new NodeOptions { Namespace = "/uav1" });
        _odometry = Rig.Record<Odometry>(_observer, "odometry");
    }

    [Fact]
    public void It_waits_flies_and_says_when_the_scenario_is_over()
    {
        Start("overrides:='duration=1; noise_scale=0'");
        List<StringMessage> states = Rig.Record<StringMessage>(_observer, "simulator/state");
        List<Time> starts = Rig.Record<Time>(_observer, "simulator/start_time");
        List<Odometry> truth = Rig.Record<Odometry>(_observer, "ground_truth");
        RunTo(1);
        Answer(Rig.Upright(Rig.HoverSpeed));
        RunTo(3);

        Assert.Equal(["waiting", "flying", "finished"], states.Select(state => state.Data.ToString()));
        Assert.Equal(1.25, Nanoseconds.ToSeconds(Assert.Single(starts).ToNanoseconds() - Wall), 0.011);
        Assert.Equal(3, Nanoseconds.ToSeconds(_odometry[^1].Header.Stamp.ToNanoseconds() - Wall), 0.005);
        Assert.Equal(_odometry.Select(sample => sample.Header.Stamp), truth.Select(sample => sample.Header.Stamp));
    }

    [Fact]
    public void With_its_own_clock_it_runs_at_the_real_time_factor()
    {
        Start("publish_clock:=true", "real_time_factor:=4");
        List<Clock> clock = Rig.Record<Clock>(_observer, "/clock");
        RunTo(1);
        Assert.Equal(800, _odometry.Count);
        Assert.Equal(_odometry.Select(sample => sample.Header.Stamp), clock.Select(tick => tick.Value));
    }

    [Fact]
    public void In_lockstep_it_keeps_pace_with_answers_and_crawls_without_them()
    {
        Start("publish_clock:=true", "lockstep:=true");
        Node layer = Answer(Rig.Upright(Rig.HoverSpeed));
        RunTo(1);
        Assert.InRange(_odometry.Count, 199, 200);
        _bus.Remove(layer);
        RunTo(2);
        Assert.InRange(_odometry.Count, 208, 211);
    }

    [Theory]
    [InlineData("real_time_factor:=2", "need publish_clock")]
    [InlineData("use_sim_time:=true", "source of /clock")]
    [InlineData("scenario:=gusts", "Did you mean 'gust'?")]
    public void Settings_that_cannot_work_are_refused(string parameter, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Start(parameter)).Message, StringComparison.Ordinal);

    [Fact]
    public void The_URDF_moved_by_the_joint_states_puts_every_link_where_TF_does()
    {
        Start("overrides:='plant.arm_length=0.4; force_sensor.rpy_deg=[20, 90, 30]'");
        List<StringMessage> descriptions = Rig.Record<StringMessage>(_observer, "robot_description");
        List<JointState> joints = Rig.Record<JointState>(_observer, "joint_states");
        List<TFMessage> trees = Rig.Record<TFMessage>(_observer, "/tf");
        Actuators command = Rig.Upright(100);
        command.Position[2] = 0.7;
        Answer(command);
        RunTo(0.1);

        Dictionary<string, double> angles = joints[^1].Name.Span.ToArray().Select(name => name.ToString())
            .Zip(joints[^1].Position.Span.ToArray()).ToDictionary();
        Dictionary<string, Transform> links = trees[^1].Transforms.Span.ToArray()
            .ToDictionary(link => link.ChildFrameId.ToString(), link => link.Transform);
        XElement[] urdf = [.. XDocument.Parse(Assert.Single(descriptions).Data.ToString()).Descendants("joint")];
        Assert.Equal((0.7, 8, 1.5), (angles["tilt_2"], urdf.Length, links["uav1/base_link"].Translation.Z));
        Near.Equal(new Vec3(0, -0.4, 0), links["uav1/arm_0"].Translation.AsVec3());
        foreach (XElement joint in urdf)
        {
            Transform link = links[$"uav1/{joint.Element("child")!.Attribute("link")!.Value}"];
            Quat turn = Quat.FromRollPitchYaw(Triple(joint.Element("origin")!, "rpy"));
            if (joint.Element("axis") is { } axis)
            {
                turn *= Quat.FromRotationVector(angles[joint.Attribute("name")!.Value] * Triple(axis, "xyz"));
            }

            Near.Equal(Triple(joint.Element("origin")!, "xyz"), link.Translation.AsVec3());
            Assert.Equal(0, (turn.Inverse() * link.Rotation.AsQuat()).Angle, 1e-9);
        }
    }

    private static Vec3 Triple(XElement element, string attribute)
    {
        double[] values = [.. element.Attribute(attribute)!.Value.Split(' ')
            .Select(value => double.Parse(value, CultureInfo.InvariantCulture))];
        return new Vec3(values[0], values[1], values[2]);
    }

    private void Start(params string[] parameters)
    {
        ParameterOverride[] given = [.. parameters.Select(ParameterOverride.Parse)];
        var options = new NodeOptions { Namespace = "/uav1", Parameters = given };
        _ = new SimulatorNode(_bus.CreateNode(SimulatorNode.Name, options));
    }

    private Node Answer(Actuators command)
    {
        Node layer = _bus.CreateNode("layer", new NodeOptions { Namespace = "/uav1" });
        Publisher<Actuators> actuators = layer.Advertise<Actuators>("command/actuators", Qos.Stream);
        layer.Subscribe<Odometry>("odometry", Qos.Stream, sample =>
        {
            command.Header.Stamp = sample.Header.Stamp;
            actuators.Publish(command);
        });
        return layer;
    }

    private void RunTo(double seconds) => _bus.AdvanceTo(Wall + Nanoseconds.FromSeconds(seconds));
}
