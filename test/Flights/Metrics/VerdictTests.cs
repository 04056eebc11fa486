using Omav.Flights.Metrics;

namespace Omav.Flights.Tests.Metrics;

public class VerdictTests
{
    [Theory]
    [InlineData("blocked=1 collision_stop=1", "stopped after a collision")]
    [InlineData("odometry_timeout=1", "stopped after a blind flight")]
    public void A_stop_is_put_down_to_its_own_cause(string faults, string expected) => Assert.Contains(
        expected, Verdict.Of(new() { FinalError = 1, States = "tracking stopped", FaultsRaised = faults }).Text);

    [Fact]
    public void A_landing_is_named_as_the_reason_for_ending_elsewhere() => Assert.Contains(
        "told to land", Verdict.Of(new() { FinalError = 1, States = "tracking landing disarmed" }).Text);
}
