namespace Omav.Control.Tests.Allocation;

public class FullActuationTests
{
    [Fact]
    public void A_direction_without_reach_is_named_with_its_sign()
    {
        var refusal = Assert.Throws<ArgumentException>(
            () => FullActuation.RequireBothWays(way => way[2] < 0 || way[3] > 0 ? 0 : 1, least: 0.01));

        Assert.EndsWith("pull backwards. Missing: negative force along z, positive torque about x.", refusal.Message);
    }

    [Fact]
    public void Axes_that_are_missing_whole_are_not_said_to_be_tied() => Assert.EndsWith(
        "Missing: force along x, force along y.",
        Assert.Throws<ArgumentException>(() => new Allocator(Airframes.Hexarotor(0))).Message);
}
