namespace Omav.Control.Tests.Envelope;

/// <summary>
/// The envelope's sentences under "What is guaranteed" in docs/evidence.md. Each bound is also nearly reached, so an
/// envelope that kept the vehicle still would fail.
/// </summary>
public class GuaranteeTests(ITestOutputHelper output)
{
    private static readonly int Flights = Environment.GetEnvironmentVariable("OMAV_SEEDS") is { } text
        ? int.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
        : 40 / Thinning;

    /// <summary>The speed and the power of <c>robust</c> and of <c>near_people</c>.</summary>
    public static TheoryData<double, double> Profiles => new() { { 1.5, 5 }, { 0.25, 0.5 } };

    [Fact]
    public void Whatever_the_input_the_wrench_is_finite_and_keeps_its_limits()
    {
        var random = new Random(1);
        var envelope = new SafetyEnvelope(RigidBody.Omav) { Settings = new() { FenceMaxWorld = new(1, 1, 1) } };
        (Vec6 last, Vec6 wanted) = (default, default);
        for (int i = 0; i < 30_000 / Thinning; i++)
        {
            double dt = random.Next(50) == 0 ? random.Hostile()[0] : Step;
            Vec6 parts = random.Hostile();
            Rotation attitude = random.Next(20) == 0 ? new(parts[0], parts[1], parts[2], parts[3]) : random.Rotation();
            wanted = random.Next(30) == 0 ? 10 * random.Hostile() : wanted;
            envelope.Observe(new(random.Hostile().Linear, attitude, random.Hostile()), dt);

            Vec6 wrench = i / 500 % 3 == 0
                ? envelope.LimitBlind(wanted, dt)
                : envelope.Limit(wanted, random.Hostile(), dt);
            envelope.Withhold(random.Next(10) == 0 ? random.Hostile() : default);

            Assert.True(wrench.Linear.Norm <= 25 + 1e-9 && wrench.Angular.Norm <= 6 + 1e-9, $"tick {i}");
            double elapsed = dt > 0 ? dt : 0;
            Assert.All(Axes, axis => Assert.True(
                Math.Abs(wrench[axis] - last[axis]) <= (axis < 3 ? 100 : 30) * elapsed + 1e-9));
            last = wrench;
        }
    }

    [Theory]
    [MemberData(nameof(Profiles))]
    public void No_command_and_no_wrong_bias_takes_the_centre_past_its_speed(double speed, double power) =>
        AssertWorst(new() { Speed = speed, Power = power }, 0.95 * speed, 1.1 * speed, flight =>
        {
            flight.BiasEstimateWorld = flight.Random.Between(0, 16) * flight.Random.Direction();
            return flight.Peak(6, body => body.VelocityWorld.Norm);
        });

    [Theory]
    [MemberData(nameof(Profiles))]
    public void No_point_within_reach_goes_much_more_than_twice_as_fast(double speed, double power) =>
        AssertWorst(new() { Speed = speed, Power = power }, 1.7 * speed, 2.2 * speed, flight =>
            flight.Peak(6, body => body.VelocityWorld.Norm + 0.5 * body.RateBody.Norm));

    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_second_after_an_outside_force_strikes_the_speed_is_kept_again(double speed, double power) =>
        AssertWorst(new() { Speed = speed, Power = power }, 0.95 * speed, 1.1 * speed, flight =>
        {
            flight.Peak(2, _ => 0);
            flight.Body.WindWorld = 15 * flight.Random.Direction();
            flight.Peak(1, _ => 0);
            return flight.Peak(3, body => body.VelocityWorld.Norm);
        });

    [Theory]
    [MemberData(nameof(Profiles))]
    public void In_still_air_no_command_of_ten_newtons_takes_it_past_its_power(double speed, double power) =>
        AssertWorst(new() { Speed = speed, Power = power }, 0.6 * power, 1.25 * power, flight =>
        {
            flight.LargestForce = 10;
            return flight.Peak(6, body => body.OwnPower);
        });

    /// <summary>The jerk limit cannot take back a large force in time while a spin turns it.</summary>
    [Theory]
    [MemberData(nameof(Profiles))]
    public void No_command_at_all_takes_it_past_twice_its_power(double speed, double power) =>
        AssertWorst(new() { Speed = speed, Power = power }, 0.6 * power, 2 * power, flight =>
            flight.Peak(6, body => body.OwnPower));

    [Theory]
    [MemberData(nameof(Profiles))]
    public void No_command_and_no_rising_wind_takes_it_past_the_fence(double speed, double power)
    {
        var corner = new Vec3(speed, speed, speed);
        var settings = new EnvelopeSettings
        {
            Speed = speed,
            Power = power,
            FenceMinWorld = -corner,
            FenceMaxWorld = corner,
        };
        AssertWorst(settings, -0.02, 0.05, flight =>
        {
            Vec3 gain = flight.Random.Next(2) * 15 * Step / 3 * flight.Random.Direction();
            int ticks = 0;
            return flight.Peak(8, body =>
            {
                body.WindWorld = Math.Clamp(ticks++ - 1 / Step, 0, 3 / Step) * gain;
                (double x, double y, double z) = body.PositionWorld;
                return Math.Max(Math.Abs(x), Math.Max(Math.Abs(y), Math.Abs(z))) - speed;
            });
        });
    }

    private void AssertWorst(EnvelopeSettings settings, double least, double most, Func<EnvelopeFlight, double> fly)
    {
        (double worst, int seed) = Enumerable.Range(1, Flights).Max(seed => (fly(new(seed, settings)), seed));
        output.WriteLine($"{worst:G3} with seed {seed}, at most {most:G3}");
        Assert.InRange(worst, least, most);
    }
}
