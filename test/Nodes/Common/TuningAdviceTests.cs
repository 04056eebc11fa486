namespace Omav.Nodes.Tests.Common;

public class TuningAdviceTests
{
    [Theory]
    [InlineData("stiffness.x:=500", "stiffness.x is too high")]
    [InlineData("damping.roll:=10", "damping.roll is too high")]
    [InlineData("push_damping.z:=400", "push_damping.z is too high")]
    [InlineData("control_rate:=10", "k_tau is too high for 10 Hz")]
    [InlineData("wrench_limit.z:=400", "wrench_limit.z is beyond")]
    [InlineData("vehicle.mass:=30", "cannot hover")]
    public void Tuning_that_cannot_work_is_warned_of(string parameter, string warning) =>
        Assert.Contains(new Rig(parameter).Log, line => line.Contains(warning, StringComparison.Ordinal));
}
