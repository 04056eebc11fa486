namespace Omav.Control.Tests.Supervision;

public class PilotBlindTests
{
    [Theory]
    [InlineData(0.8, FlightState.Tracking)]
    [InlineData(1.2, FlightState.Stopped)]
    public void Odometry_that_returns_late_leads_to_a_stop(double blind, FlightState state)
    {
        PilotRig rig = PilotRig.Flying(new() { LongestResumedBlindness = 1 });

        During(blind, () => rig.Wait());
        During(0.2, () => rig.Pass());

        Assert.Equal(state, rig.Pilot.State);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_vehicle_is_left_to_the_autopilot_and_with_an_imu_a_minute_later(bool hasImu)
    {
        // With no descent, it does not take the bench for the ground.
        PilotRig rig = PilotRig.Flying(new() { FailsafeTimeout = 1, DescentSpeed = 0 });
        PilotResult Next(Func<PilotResult> period)
        {
            if (hasImu)
            {
                rig.Pilot.OnImu(new(0, default, new(0, 0, 9.81)), rig.Now);
            }

            return period();
        }

        During(1, () => Next(rig.Pass));
        During(0.9, () => Next(rig.Wait));
        Assert.Equal(PilotResult.Command, Next(rig.Wait));

        During(0.2, () => Next(rig.Wait));
        During(59, () => Assert.Equal(hasImu, Next(rig.Wait) == PilotResult.Command));
        During(2, () => Next(rig.Wait));
        During(1, () => Assert.NotEqual(PilotResult.Command, Next(rig.Wait)));
    }

    [Fact]
    public void Bunches_that_are_further_apart_than_the_timeout_are_no_blindness()
    {
        var rig = new PilotRig(new() { AutoArm = true });
        for (int bunch = 0; bunch < 20; bunch++)
        {
            During(0.12, () => rig.Wait());
            for (int age = 100; age >= 0; age -= 20)
            {
                rig.Pilot.OnOdometry(new(rig.Now - age * Millisecond, rig.Position, rig.Attitude, default), rig.Now);
                rig.Answer(age);
            }
        }

        Assert.Equal(FlightState.Tracking, rig.Pilot.State);
        Assert.Empty(rig.Log.Faults);
    }
}
