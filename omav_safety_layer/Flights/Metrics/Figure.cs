namespace Omav.Flights.Metrics;

/// <summary>How one of the <see cref="FlightMetrics"/> is named in files and shown to people.</summary>
internal sealed record Figure(
    string Key, string Label, string Unit, Func<FlightMetrics, double> Of, bool InCalm = false)
{
    public static IReadOnlyList<Figure> All { get; } =
    [
        new("peak_speed", "Peak speed", "m/s", m => m.PeakSpeed),
        new("peak_power", "Peak true power", "W", m => m.PeakPower),
        new("peak_contact_force", "Peak contact force", "N", m => m.PeakContactForce),
        new("peak_delivered_power", "Peak delivered power after the gust", "W", m => m.PeakDeliveredPower),
        new("peak_axis_power", "Peak commanded power after the gust, worst axis", "W", m => m.PeakAxisPower),
        new("peak_total_power", "Peak commanded power after the gust, net of braking", "W", m => m.PeakTotalPower),
        new("peak_return_speed", "Peak return speed", "m/s", m => m.PeakReturnSpeed),
        new("settling_time", "Time to settle within 5 cm", "s", m => m.SettlingTime),
        new("force_error_rms", "Force error at the end of the push, RMS", "N", m => m.ForceErrorRms),
        new("exponent_mean", "Exponent at the end of the push", "1/s", m => m.ExponentMean),
        new("exponent_rise_time", "Time to a positive exponent after the pull", "s", m => m.ExponentRiseTime),
        new("travel_after_pull", "Travel after the pull", "m", m => m.TravelAfterPull),
        new("peak_speed_after_pull", "Peak speed after the pull", "m/s", m => m.PeakSpeedAfterPull),
        new("stop_time", "Time to stop after the pull", "s", m => m.StopTime),
        new("tracking_error_rms", "Position error in calm flight, RMS", "m", m => m.TrackingErrorRms, InCalm: true),
        new("jerk_rms", "Jerk in calm flight, RMS", "N/s", m => m.JerkRms, InCalm: true),
        new("tilt_rate_rms", "Tilt rate in calm flight, RMS", "rad/s", m => m.TiltRateRms, InCalm: true),
        new("peak_position_error", "Peak position error outside pushes", "m", m => m.PeakPositionError),
        new("peak_attitude_error", "Peak attitude error", "rad", m => m.PeakAttitudeError),
        new("final_error", "Final position error", "m", m => m.FinalError),
        new("peak_tilt_rate", "Peak tilt rate", "rad/s", m => m.PeakTiltRate),
        new("false_contact_losses", "False losses of contact", "", m => m.FalseContactLosses),
        new("commands_out_of_range", "Commands out of range", "", m => m.CommandsOutOfRange),
        new("crash_share", "Largest share of a limit that defines a crash", "", m => m.CrashShare),
    ];

    public static Figure Named(string key) => All.Single(figure => figure.Key == key);
}
