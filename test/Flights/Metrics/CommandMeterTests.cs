using Omav.Flights.Metrics;
using Omav.Flights.Trace;
using Omav.Messages.OmavMsgs;
using Omav.Simulation.Scenarios;

namespace Omav.Flights.Tests.Metrics;

public class CommandMeterTests
{
    [Fact]
    public void Power_is_the_filtered_force_times_the_true_velocity_error_in_the_body_frame_after_the_gust()
    {
        // Facing north, an error of (−1, 2, 0) in the world is (2, 1, 0) in the body.
        FlightMetrics metrics = Measure("gust", row =>
        {
            (row.Attitude[2], row.Attitude[3]) = (Math.Sqrt(0.5), Math.Sqrt(0.5));
            (row.VelocityWorld[1], row.ReferenceVelocityWorld[0]) = (2, 1);
            (row.WrenchSafe[0], row.WrenchSafe[1]) = (row.Time < 16 ? 100 : 3, -2);
        });
        Assert.Equal(6, metrics.PeakAxisPower, 1e-9);
        Assert.Equal(4, metrics.PeakTotalPower, 1e-9);
    }

    [Fact]
    public void Jerk_and_tilt_rate_are_averaged_over_calm_flight_alone()
    {
        FlightMetrics metrics = Measure("gust", row =>
        {
            (row.Jerk[0], row.Jerk[2]) = (3, row.Time is >= 5 and < 15 ? 4 : 100);
            row.Tilt[4] = 0.5 * Math.Sin(2 * Math.PI * row.Time) + (row.Time >= 20.25 ? 0.1 : 0);
        });
        Assert.Equal(5, metrics.JerkRms, 1e-9);
        Assert.Equal(Math.PI / Math.Sqrt(2), metrics.TiltRateRms, 1e-3);
        Assert.Equal(0.1 / 0.005, metrics.PeakTiltRate, 0.1);
    }

    [Theory]
    [InlineData("hover", 7.0)]
    [InlineData("hand", double.PositiveInfinity)]
    public void Calm_flight_ends_for_good_with_a_contact_or_a_hand(string scenario, double touch)
    {
        double end = Math.Min(touch, ScenarioReader.Read(scenario).Hand?.At ?? touch);
        FlightMetrics metrics = Measure(scenario, row =>
        {
            row.ContactForce = row.Time == touch ? 50 : 0;
            row.Jerk[0] = row.Time < end ? 3 : 100;
        });
        Assert.Equal(end > 5 ? 3 : double.NaN, metrics.JerkRms, 1e-9);
    }

    [Theory]
    [InlineData(18.8, 1700, 0)]
    [InlineData(-18.9, 100, 1)]
    [InlineData(0, 1700.1, 1)]
    [InlineData(0, -1, 1)]
    [InlineData(double.NaN, 100, 1)]
    public void Commands_beyond_the_plants_limits_are_counted(double tilt, double speed, int count) => Assert.Equal(
        count,
        Measure("hover", row => (row.Tilt[5], row.RotorSpeed[11]) = row.Time == 1 ? (tilt, speed) : (0, 0))
            .CommandsOutOfRange);

    [Fact]
    public void A_loss_of_contact_is_false_only_before_the_pull()
    {
        FlightMetrics metrics = Measure("cart_pull", row =>
        {
            bool isLost = row.Time is (> 5 and < 6) or (> 12 and < 13) or > 30.1;
            row.Mode[0] = isLost ? TrackingError.ModeContactLost : TrackingError.ModePush;
            row.Exponent[0] = row.Time is >= 27 and < 30.2 ? -0.2 : 1;
        });
        Assert.Equal(2, metrics.FalseContactLosses);
        Assert.Equal(-0.2, metrics.ExponentMean, 1e-9);
        Assert.Equal(0.2, metrics.ExponentRiseTime, 1e-9);
    }

    private static FlightMetrics Measure(string name, Action<TraceRow> fill)
    {
        Scenario scenario = ScenarioReader.Read(name);
        var meter = new CommandMeter(scenario);
        var row = new TraceRow();
        for (int tick = 0; tick <= 200 * scenario.Duration; tick++)
        {
            row.Time = tick / 200.0;
            fill(row);
            meter.Add(row);
        }

        return meter.AddTo(new FlightMetrics());
    }
}
