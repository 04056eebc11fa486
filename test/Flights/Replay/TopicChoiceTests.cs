using Omav.Bags;
using Omav.Flights.Replay;
using Omav.Ros;

namespace Omav.Flights.Tests.Replay;

/// <summary>A bag is written as its topics, each led by a letter for its type; a zero marks empty odometry.</summary>
public sealed class TopicChoiceTests
{
    private static readonly Dictionary<char, string> Types = new()
    {
        ['O'] = "nav_msgs/msg/Odometry",
        ['0'] = "nav_msgs/msg/Odometry",
        ['P'] = "geometry_msgs/msg/PoseStamped",
        ['W'] = "geometry_msgs/msg/WrenchStamped",
        ['T'] = "omav_msgs/msg/TrackingError",
        ['S'] = "omav_msgs/msg/SafetyStatus",
    };

    [Theory]
    [InlineData("O/ekf 0/gps P/mocap W/ft", "", "odometry=/ekf wrench_meas=/ft")]
    [InlineData("P/mocap P/goal_pose", "", "odometry=/mocap command/pose=/goal_pose")]
    [InlineData("O/odometry O/ground_truth W/wrench_cmd T/tracking_error", "", "odometry=/odometry")]
    [InlineData("O/odometry W/wrench_cmd", "", "odometry=/odometry wrench_cmd=/wrench_cmd")]
    [InlineData("O/odometry W/wrench_cmd", "wrench_cmd:=", "odometry=/odometry")]
    [InlineData("O/odometry W/mpc/cmd", "wrench_cmd:=/mpc/cmd", "odometry=/odometry wrench_cmd=/mpc/cmd")]
    [InlineData("O/o W/wrench_cmd W/wrench_cmd_builtin T/tracking_error", "", "odometry=/o wrench_cmd=/wrench_cmd")]
    [InlineData("O/uav1/odometry W/ft_sensor/raw", "", "odometry=/uav1/odometry wrench_meas=/ft_sensor/raw")]
    [InlineData("O/a/odom O/b/odom W/a/ft W/b/ft", "odometry:=b/odom", "odometry=/b/odom wrench_meas=/b/ft")]
    [InlineData("O/vio/odom O/fc/ekf/odom P/fc/goal", "odometry:=vio/odom", "odometry=/vio/odom command/pose=/fc/goal")]
    [InlineData("O/mocap/odometry S/a/safety_status", "", "odometry=/mocap/odometry safety_status=/a/safety_status")]
    [InlineData("O/a/odometry O/a/truth S/a/safety_status", "", "odometry=/a/odometry safety_status=/a/safety_status")]
    [InlineData(
        "O/a/odometry O/b/odometry W/a/wrench_meas W/b/wrench_meas",
        "odometry:=b/odometry",
        "odometry=/b/odometry wrench_meas=/b/wrench_meas")]
    [InlineData("O/ekf W/left W/right", "wrench_meas:=", "odometry=/ekf")]
    [InlineData("O/ekf W/a W/b", "command/wrench:=/a", "odometry=/ekf wrench_meas=/b command/wrench=/a")]
    public void Topics_are_found_by_name_or_else_by_type(string bag, string remap, string expected) =>
        Assert.Equal(expected, string.Join(' ', Choose(bag, remap).Topics.Select(t => $"{t.Key}={t.Value.Name}")));

    [Theory]
    [InlineData("O/ekf O/gps", "", "-r odometry:=/ekf", "-r odometry:=/gps")]
    [InlineData("O/ekf W/left W/right", "", "-r wrench_meas:=/left", "leave it out")]
    [InlineData("0/gps W/ft", "", "no odometry", "--list")]
    [InlineData("P/goal_pose", "", "no odometry", "-r odometry:=/goal_pose")]
    [InlineData("O/ekf", "odometry:=/efk", "no such topic", "Did you mean '/ekf'?")]
    [InlineData("O/ekf 0/gps", "odometry:=/gps", "no messages", "-r odometry:=/ekf")]
    [InlineData("O/ekf W/ft", "odometry:=/ft", "is geometry_msgs/msg/WrenchStamped", "-r odometry:=/ekf")]
    [InlineData("O/ekf", "odomtery:=/ekf", "must be one of", "Did you mean 'odometry'?")]
    [InlineData("O/ekf", "odometry=/ekf", "-r odometry=/ekf", "TOPIC:=BAG_TOPIC")]
    public void What_cannot_be_decided_is_refused_with_the_way_out(string bag, string remap, string cause, string fix)
    {
        string message = Assert.Throws<InputException>(() => Choose(bag, remap)).Message;

        Assert.Contains(cause, message);
        Assert.Contains(fix, message);
    }

    [Theory]
    [InlineData("O/uav1/odometry O/uav2/odometry W/uav2/wrench_meas", "/uav1/odometry", "/uav2/wrench_meas")]
    [InlineData("O/uav1/odometry P/uav2/command/pose", "/uav1/odometry", "/uav2/command/pose")]
    [InlineData("O/red/ekf/odom O/blue/ekf/odom W/blue/ft/raw", "/red/ekf/odom", "/blue/ft/raw")]
    [InlineData("P/vicon/red/pose P/vicon/blue/pose P/blue/goal", "/vicon/red/pose", "/blue/goal")]
    [InlineData("O/odometry O/guest/odometry W/guest/wrench_cmd", "/odometry", "/guest/wrench_cmd")]
    [InlineData("O/alpha/odometry O/bravo/ekf/odom W/bravo/wrench_meas", "/alpha/odometry", "/bravo/wrench_meas")]
    [InlineData("O/alpha/odometry P/bravo/pose P/bravo/command/pose", "/alpha/odometry", "/bravo/command/pose")]
    [InlineData("O/alpha/odometry W/bravo/wrench_cmd", "/alpha/odometry", "/bravo/wrench_cmd", "/alpha/")]
    [InlineData("O/alpha/odometry P/bravo/pose W/bravo/ft", "/alpha/odometry", "/bravo/ft", "/alpha/")]
    [InlineData("O/mocap/odom W/uav2/ft", "/mocap/odom", "/uav2/ft", "/uav1/")]
    public void Another_vehicles_topic_is_left_out_with_a_word(
        string bag, string odometry, string foreign, string? space = null)
    {
        TopicChoice choice = Choose(bag, $"odometry:={odometry}", space);

        Assert.Equal(["odometry"], choice.Topics.Keys);
        Assert.Contains($":={foreign} uses it", Assert.Single(choice.Warnings));
    }

    [Fact]
    public void A_namespace_chooses_the_vehicle() => Assert.Equal(
        ["/b/ekf", "/b/ft"],
        Choose("O/a/odometry O/b/ekf W/a/wrench_meas W/b/ft S/a/safety_status", "", "/b/").Topics.Values
            .Select(topic => topic.Name));

    [Theory]
    [InlineData("P/uav1/mocap/pose O/uav2/odometry", "/uav1/", "/uav1/mocap/pose")]
    [InlineData("P/red/mocap/pose O/blue/odometry P/blue/command/pose W/red/ft", "/red/", "/red/mocap/pose")]
    [InlineData("O/odom", "/uav1/", "/odom")]
    [InlineData("P/vicon/uav1/pose P/vicon/uav2/pose", "/uav1/", "/vicon/uav1/pose")]
    public void A_namespace_finds_its_own_odometry(string bag, string space, string expected)
    {
        TopicChoice choice = Choose(bag, "", space);

        Assert.Equal(expected, choice.Topics["odometry"].Name);
        Assert.DoesNotContain(choice.Warnings, warning => warning.StartsWith("took", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("O/uav2/odometry", "/uav1/", "no odometry for /uav1/")]
    [InlineData("O/blue/odometry P/blue/command/pose", "/red/", "no odometry for /red/")]
    [InlineData("P/red/pose O/blue/odometry", "/red/", "several of the bag's topics could be odometry")]
    public void A_namespace_does_not_settle_for_anothers_odometry(string bag, string space, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Choose(bag, "", space)).Message);

    [Theory]
    [InlineData("O/vio/odom O/fc/ekf/odom P/fc/goal", "odometry:=vio/odom", null, "beside /fc/ekf/odom")]
    [InlineData("O/blue/odom", "", "/red/", "not in /red/")]
    [InlineData("O/odometry W/mpc/wrench_cmd W/pid/wrench_cmd", "", null, "-r wrench_cmd:=/mpc/wrench_cmd chooses")]
    public void A_guess_that_names_cannot_settle_gets_a_word(string bag, string remap, string? space, string word) =>
        Assert.Contains(word, Assert.Single(Choose(bag, remap, space).Warnings));

    [Theory]
    [InlineData("O/a/odometry P/a/mocap/pose P/a/command/pose W/ft/raw")]
    [InlineData("O/mocap/odometry P/a/command/pose W/a/wrench_meas")]
    public void One_vehicles_drivers_may_have_namespaces_of_their_own(string bag)
    {
        TopicChoice choice = Choose(bag, "");

        Assert.Equal(["odometry", "wrench_meas", "command/pose"], choice.Topics.Keys);
        Assert.Empty(choice.Warnings);
    }

    private static TopicChoice Choose(string bag, string remap, string? space = null) => new(
        bag.Split(' ').ToDictionary(word => new BagTopic(word[1..], Types[word[0]]), word => word[0] == '0' ? 0L : 9),
        remap.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        space);
}
