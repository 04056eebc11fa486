using Omav.Ros.Execution;
using Omav.Ros.Logging;

namespace Omav.Ros.Tests.Execution;

public class RosArgumentsTests
{
    [Theory]
    [InlineData("", "odom", "/odom")]
    [InlineData("-r __ns:=/uav", "odom", "/uav/odom")]
    [InlineData("-r __ns:=/uav", "/clock", "/clock")]
    [InlineData("-r __ns:=/uav -r __node:=other", "~/state", "/uav/other/state")]
    [InlineData("-r __ns:=/uav -r /uav/odom:=mocap", "odom", "/uav/mocap")]
    [InlineData("--remap odom:=/a -r odom:=/b -r /a:=/c", "odom", "/a")]
    [InlineData("-r other:odom:=/a -r node:odom:=/b", "odom", "/b")]
    [InlineData("-r node:__name:=other -r other:odom:=~/{node}", "odom", "/other/other")]
    [InlineData("-r rosservice://odom:=/a -r node:rostopic://odom:=/b", "odom", "/b")]
    [InlineData("-r odom:=/a -- --ros-args -r __ns:=/uav", "odom", "/a")]
    public void Names_resolve_as_in_rcl(string arguments, string topic, string expected) =>
        Assert.Equal(expected, Parse(arguments).CreateNode(new Bus(), "node").Resolve(topic));

    [Fact]
    public void The_last_value_of_a_parameter_wins_wherever_it_stands()
    {
        using var folder = new TemporaryFolder();
        string file = folder.Write("p.yaml", "/**:\n  ros__parameters: {a: 2, b: 2}\n");
        RosArguments arguments = Parse($"-p a:=1 --params-file {file} --param node:b:=3 -p other:b:=4");
        Node node = arguments.CreateNode(new Bus(), "node");
        Assert.Equal(2, node.Parameters.Integer("a", 0, "", 0, 9, "").Value);
        Assert.Equal(3, node.Parameters.Integer("b", 0, "", 0, 9, "").Value);
    }

    [Theory]
    [InlineData("", LogLevel.Info)]
    [InlineData("--log-level WARN", LogLevel.Warn)]
    [InlineData("--log-level uav.node:=error --log-level uav:=warn --log-level debug", LogLevel.Error)]
    [InlineData("--log-level uav:=warn --log-level uav.no:=error", LogLevel.Warn)]
    public void The_nearest_log_level_applies(string arguments, LogLevel lowest)
    {
        var bus = new Bus();
        List<LogLevel> seen = [];
        bus.Logged += entry => seen.Add(entry.Level);
        Logger log = Parse($"-r __ns:=/uav {arguments}").CreateNode(bus, "node").Log;
        log.Info("a");
        log.Warn("b");
        log.Error("c");
        Assert.Equal(lowest, seen[0]);
    }

    [Fact]
    public void Keeps_the_enclave_the_switches_and_what_is_not_for_ros()
    {
        var arguments = new RosArguments(["a", "--ros-args", "-e", "/uav", "--disable-rosout-logs", "--", "b"]);
        Assert.Equal(["a", "b"], arguments.Others);
        Assert.Equal(("/uav", false, true), (arguments.Enclave, arguments.LogsToRosout, arguments.LogsToConsole));
    }

    [Theory]
    [InlineData("--fast", "'--fast' is not a ROS argument")]
    [InlineData("-r", "-r needs a value")]
    [InlineData("-r odom=a", "FROM:=TO")]
    [InlineData("-r __ns:=uav", "starts with a slash")]
    [InlineData("-r __ns:=/uav/", "cannot be a namespace")]
    [InlineData("-r __node:=1st", "cannot name a node")]
    [InlineData("-r odom:=a//b", "cannot name a topic")]
    [InlineData("--log-level loud", "debug, info")]
    public void A_mistake_is_named(string arguments, string cause) => Assert.Contains(cause,
        Assert.Throws<InputException>(() => Parse(arguments).CreateNode(new Bus(), "node").Resolve("odom")).Message);

    private static RosArguments Parse(string arguments) =>
        new(["--ros-args", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
