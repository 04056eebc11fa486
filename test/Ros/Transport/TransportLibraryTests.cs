using Omav.Ros.Transport;

namespace Omav.Ros.Tests.Transport;

public class TransportLibraryTests
{
    [Theory]
    [InlineData(null, null, "cyclone")]
    [InlineData(null, "/opt/ros/humble", "rcl")]
    [InlineData("cyclone", "/opt/ros/humble", "cyclone")]
    [InlineData("rcl", null, "rcl")]
    public void Uses_rcl_when_ros_is_sourced_unless_told_otherwise(string? forced, string? prefix, string expected) =>
        Assert.Equal(expected, TransportLibrary.Choose(name => name == "OMAV_TRANSPORT" ? forced : prefix));

    [Fact]
    public void Refuses_an_unknown_transport() =>
        Assert.Contains("'zenoh'", Assert.Throws<InputException>(() => TransportLibrary.Choose(_ => "zenoh")).Message);
}
