using Omav.Control.Tests.Allocation;

namespace Omav.Control.Tests;

/// <summary>An operator looks up what the layer reports in docs/faults.md.</summary>
public class FaultNamesTests
{
    private static readonly string Manual = File.ReadAllText(Repository.PathOf("docs/faults.md"));

    [Fact]
    public void Every_fault_is_in_the_manual_and_explains_itself_unless_a_state_does()
    {
        var log = new FlightLog();
        _ = new Pilot(RigidBody.Omav, new(Airframes.Omnicopter), new(), log);
        var tracker = new PoseTracker(RigidBody.Omav, new(), log);
        _ = new MountingKeeper(new(default, log), tracker.Odometry, default, null, log);
        _ = new WrenchTracker(RigidBody.Omav, default, log) { Observer = new(log) };
        _ = new FilterStage(RigidBody.Omav, log);

        Assert.All(log.Explanations.Keys, kind => Assert.Contains($"`{kind}`", Manual));
        Assert.Equal(
            ["collision_stop", "odometry_timeout", "upstream_timeout"],
            log.Explanations.Where(fault => fault.Value == "").Select(fault => fault.Key).Order());
    }

    [Fact]
    public void Every_arming_check_is_in_the_manual_and_a_refusal_names_it_with_its_reason() =>
        Assert.All(ArmingCheck.All, check =>
        {
            Assert.Matches($@"\| (`\w+`, )?`{check.Name}`", Manual);
            Assert.NotEmpty(check.Reason);
            Assert.Equal($"refused to arm: {check.Reason} (check {check.Name})", check.Refusal);
            Assert.Contains(check.Reason, check.Summary);
        });
}
