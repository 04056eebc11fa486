// The filter around a controller of your own. A vehicle starts 1 m from its target under an eager PD law, and flies
// there twice: bare, and through the filter. Gravity is taken as compensated.
using Omav.Control;

const double Dt = 0.005;
const double Stiffness = 30;
const double Damping = 8;
Vec6 inertia = RigidBody.Omav.Inertia;

(double barePower, _) = Fly(filtered: false);
(double safePower, double finalError) = Fly(filtered: true);
Console.WriteLine($"Peak power: {barePower:F1} W bare, {safePower:F2} W filtered. Final error: {finalError:F3} m.");
return safePower < 1 && barePower > 10 * safePower && finalError < 0.01 ? 0 : 1;

(double PeakPower, double FinalError) Fly(bool filtered)
{
    var estimator = new LyapunovEstimator();
    var filter = new PowerFilter(inertia);
    Vec6 nominal = Vec6.Of(Exponents.NominalPose(inertia[0], Damping, Stiffness), 0);
    var error = new Vec6(1, 0, 0, 0, 0, 0);
    Vec6 velocity = default;
    double peakPower = 0;
    for (double time = 0; time < 15; time += Dt)
    {
        Vec6 wrench = -Stiffness * error - Damping * velocity;
        if (filtered)
        {
            Vec6 exponent = estimator.Update(error, velocity, nominal, Dt);
            wrench = filter.Update(new() { Command = wrench, VelocityError = velocity, Exponent = exponent }, Dt);
        }

        peakPower = Math.Max(peakPower, wrench.Dot(velocity));
        velocity += Dt * (inertia.Reciprocal() * wrench);
        error += Dt * velocity;
    }

    return (peakPower, error.Linear.Norm);
}
