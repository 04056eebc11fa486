using Omav.Control;
using Omav.Reports.SafeSet;
using static Omav.Flights.Wording;

namespace Omav.Reports.Run;

/// <summary>One thing measured on the inputs, and what it means for the parameters.</summary>
internal sealed record Advice(string Subject, string Measured, bool NeedsAttention, string Meaning);

/// <summary>Holds the measured rate, delay and noise against the parameters that must suit them.</summary>
/// <param name="inputs">What was measured.</param>
/// <param name="tuning">The parameters.</param>
/// <param name="actuatorDelay">Delay in the loop that the stamps do not show, in s.</param>
internal sealed class InputAdvice(InputMonitor inputs, Tuning tuning, double actuatorDelay)
{
    /// <summary>Of rotors and servos, in s.</summary>
    private const double ActuatorLag = 0.04;

    /// <summary>Three samples give a noise figure, but not one to act on.</summary>
    private const int LeastSamples = 20;

    public IEnumerable<Advice> All()
    {
        if (inputs.Odometry.Intervals.Count >= LeastSamples)
        {
            yield return Rate();
            yield return OdometryGap();
            yield return Delay();
            if (tuning.Value("allocation", "odometry.twist_frame").Value is not "none")
            {
                yield return VelocityNoise("Velocity noise", inputs.Velocity.Sigma, "m/s", "velocity_deadband.linear");
                yield return VelocityNoise(
                    "Angular velocity noise", inputs.AngularVelocity.Sigma, "rad/s", "velocity_deadband.angular");
            }

            yield return PositionNoise();
        }

        if (inputs.Wrench.Intervals.Count >= LeastSamples)
        {
            yield return Gap("wrench_meas", inputs.Wrench, ("wrench_tracking", "sensor.timeout"), 0, "ends a push");
            yield return ForceNoise();
        }

        if (inputs.TiltAtStart.Count >= LeastSamples)
        {
            yield return AtStart(
                "Tilt", inputs.TiltAtStart.Median, "rad", "arming.max_tilt",
                "If it stood level, check odometry.rpy and odometry.convention.");
        }

        if (inputs.ForceAtStart.Count >= LeastSamples)
        {
            yield return AtStart(
                "Force", inputs.ForceAtStart.Median, "N", "arming.max_force",
                "If the tool was free, check tool.mass, and tare the sensor.");
        }
    }

    private Advice AtStart(string subject, double value, string unit, string parameter, string remedy)
    {
        double most = tuning.Number("allocation", parameter);
        string meaning = value > most
            ? $"Above {parameter} ({Quantity(most, unit)}), so the vehicle would not arm. {remedy}"
            : $"Within {parameter} ({Quantity(most, unit)}).";
        return new($"{subject} at the start", Quantity(value, unit), value > most, meaning);
    }

    private Advice Rate()
    {
        double rate = inputs.Odometry.Rate;
        double expected = tuning.Number("power_filter", "control_rate");
        string[] gains = ["gamma_power", "gamma_input", "k_tau"];
        string[] tooHigh = [.. gains.Where(name => tuning.Number("power_filter", name) > 1.05 * rate)];
        bool differs = !(Math.Abs(rate / expected - 1) < 0.1);
        string meaning = differs
            ? $"control_rate is {Quantity(expected, "Hz")}: set it to {Number(rate)} and run omav check."
            : "As control_rate expects.";
        string capped = tooHigh.Length > 0 ? $" It caps {string.Join(", ", tooHigh)} at {Number(rate)}/s." : "";
        string bunched = inputs.Odometry.Bunch > 1 ? $" It arrives {Number(inputs.Odometry.Bunch)} at a time." : "";
        return new("Odometry rate", Quantity(rate, "Hz"), differs || tooHigh.Length > 0, meaning + capped + bunched);
    }

    private Advice OdometryGap()
    {
        double wait = ArrivalWatch.WaitFor(inputs.Odometry.Bunch, 1 / inputs.Odometry.Rate);
        double bunched = ArrivalWatch.LongestSilence(tuning.Number("allocation", "odometry_timeout"), wait);
        return Gap("odometry", inputs.Odometry, ("allocation", "odometry_timeout"), bunched, "starts the failsafe");
    }

    /// <summary>A gap is allowed up to its timeout, or up to <paramref name="bunched"/>, in s.</summary>
    private Advice Gap(
        string topic, InputTiming timing, (string Node, string Name) parameter, double bunched, string effect)
    {
        double timeout = tuning.Number(parameter.Node, parameter.Name);
        bool tooLong = timing.LongestGap > Math.Max(timeout, bunched);
        string allowed = $"{parameter.Name} ({Quantity(timeout, "s")})"
            + (bunched > timeout ? $", stretched to {Quantity(bunched, "s")} for the bunches" : "");
        string meaning = tooLong
            ? $"Longer than {allowed}, which {effect}. Mend the source, or raise it."
            : $"Within {allowed}.";
        return new($"Longest gap in {topic}", Quantity(1000 * timing.LongestGap, "ms"), tooLong, meaning);
    }

    private Advice Delay()
    {
        // Of a bunch, the freshest sample shows the link's own delay.
        double least = inputs.Odometry.Delays.Quantile(0.05);
        double oldest = tuning.Number("allocation", "odometry.max_age");
        if (oldest > 0 && least > oldest && least < ArrivalWatch.AnotherClock)
        {
            return new(
                "Delay", Quantity(1000 * least, "ms"), true,
                $"Above odometry.max_age ({Quantity(oldest, "s")}), so the vehicle would not arm. Mend the link; if "
                + "the two clocks differ, set it to 0.");
        }

        double stamped = inputs.Odometry.Delays.Median;
        return stamped is < -1e-3 or > 1
            ? new("Delay", Missing, true, $"The stamps are {Quantity(Math.Abs(stamped), "s")} "
                + $"{(stamped > 0 ? "behind" : "ahead of")} the arrival times, so the two clocks differ.")
            : Lag(stamped, tuning.Value("allocation", "odometry.compensate_latency").Value is true
                && least <= ArrivalWatch.LongestDelay);
    }

    /// <summary>A spring that lags acts as a negative damper of its stiffness times the lag.</summary>
    private Advice Lag(double stamped, bool isMadeUpFor)
    {
        // Stamps that are given on arrival do not show how long the samples of a bunch have waited.
        double sampling = 0.5 / inputs.Odometry.Rate;
        double link = Math.Max(stamped + sampling, inputs.Odometry.Bunch * sampling)
            + tuning.Number("allocation", "odometry.hidden_delay");
        double lag = (isMadeUpFor ? sampling : link) + actuatorDelay + ActuatorLag;
        PoseSets worst = Enumerable.Range(0, Vec6.Count).Select(tuning.PoseSets).MaxBy(ShareLost)!;
        string axis = Vec6.AxisNames[worst.Axis];
        string meaning = (isMadeUpFor && link > sampling + 1e-3 ? "The layer makes up for the odometry's age. " : "")
            + $"With sampling and {1000 * ActuatorLag} ms for the actuators the loop lags "
            + $"{Quantity(1000 * lag, "ms")}, which cancels {Math.Min(1, ShareLost(worst)):0%} of damping.{axis}.";
        bool tooMuch = ShareLost(worst) > 0.5;
        string remedy = tooMuch ? $" Lower stiffness.{axis} to {Number(0.5 * worst.Damping / lag)} or less." : "";
        return new("Delay", Quantity(1000 * (stamped + actuatorDelay), "ms"), tooMuch, meaning + remedy);

        double ShareLost(PoseSets one) => one.Stiffness == 0 ? 0 : one.Stiffness * lag / one.Damping;
    }

    private Advice VelocityNoise(string subject, double sigma, string unit, string parameter) => Margin(
        subject, sigma, unit, ("power_filter", parameter), sigma, "the power limit will chatter in calm flight");

    private Advice PositionNoise() => Margin(
        "Position noise", inputs.Position.Sigma, "m", ("lle_estimator", "epsilon.pose"),
        double.Hypot(inputs.Position.Sigma, inputs.Velocity.Sigma), "noise will read as divergence");

    private Advice ForceNoise()
    {
        // A second-order Butterworth filter passes the white noise of 1.11 times its cutoff. The tool is free again
        // below half the threshold, which doubles the margin needed.
        double bandwidth = 1.11 * tuning.Number("wrench_tracking", "sensor.contact_cutoff") / Math.Tau;
        double filtered = inputs.Force.Sigma * Math.Sqrt(Math.Min(1, bandwidth / (inputs.Wrench.Rate / 2)));
        return Margin(
            $"Force noise at {Quantity(inputs.Wrench.Rate, "Hz")}", inputs.Force.Sigma, "N",
            ("wrench_tracking", "contact.threshold.linear"), 2 * filtered, "noise will read as contact");
    }

    /// <summary>A threshold should be four times the noise that reaches it, and must be three.</summary>
    private Advice Margin(
        string subject, double sigma, string unit, (string Node, string Name) parameter, double reaching,
        string symptom)
    {
        double value = tuning.Number(parameter.Node, parameter.Name);
        bool tooLow = value < 3 * reaching;
        string meaning = tooLow
            ? $"With {parameter.Name} at {Number(value)}, {symptom}. Raise it to about {4 * reaching:G2}."
            : $"{parameter.Name} ({Number(value)}) is clear of it.";
        return new(subject, Quantity(sigma, unit), tooLow, meaning);
    }
}
