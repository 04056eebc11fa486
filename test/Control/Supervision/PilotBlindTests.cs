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

    [Fact]
    public void Long_blind_it_cannot_be_resumed_and_still_reports_the_failsafe_once_it_has_handed_over()
    {
        PilotRig rig = PilotRig.Flying(new() { LongestResumedBlindness = 0.2, FailsafeTimeout = 0.5 });

        During(0.3, () => rig.Wait());
        Assert.Contains("no usable odometry", rig.Pilot.Resume(rig.Now));

        During(0.5, () => rig.Wait());
        Assert.Equal((PilotResult.Status, FlightState.Failsafe), (rig.Sample(), rig.Pilot.State));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void With_or_without_the_envelope_a_descent_begins_within_the_jerk_limit(bool enabled)
    {
        PilotRig rig = PilotRig.Flying();
        rig.Pilot.Actuation.Envelope.Settings = new() { Enabled = enabled };
        rig.Command = rig.Command with { Bias = Along(2, -3) };
        During(0.1, () => rig.Pass());

        // The envelope also smooths the change to the bias that is held.
        double Smoothed() => enabled ? rig.Produced[2] : rig.Pilot.Actuation.Wrench[2];
        (double before, double least) = (Smoothed(), 0);

        During(0.5, () =>
        {
            rig.Wait();
            Actuation applied = rig.Pilot.Actuation;
            Assert.InRange((Smoothed() - before) / Step, -100.001, 100.001);
            Assert.Equal(4.58 * 9.81 + applied.Wrench[2] - applied.Bias[2], rig.Produced[2], 1e-6);
            (before, least) = (Smoothed(), Math.Min(least, applied.Wrench[2]));
        });

        Assert.InRange(least, -10, -0.5);
    }
}
