// Any machine whose axes are independent masses will do. This gantry drives to a target with a limit of 2 W an axis.
// Someone holds its x axis for two seconds and lets go, and it carries on without lunging.
using Omav.Control;

const double Dt = 0.001;

// Each carriage carries the ones after it. The angular axes are not used, but need some inertia.
var masses = new Vec6(25, 12, 4, 1, 1, 1);
var observer = new MomentumObserver(masses) { Cutoff = 100 };
var filter = new PowerFilter(masses)
{
    Policy = new ConstantPolicy { Power = 2 },
    Settings = new() { WrenchLimit = Vec6.Of(40, 1), JerkLimit = Vec6.Of(5000, 1), Lookahead = 0.01 },
};

var target = new Vec6(0.8, 0.4, -0.2, 0, 0, 0);
Vec6 position = default;
Vec6 velocity = default;
double peakPower = 0;
for (double time = 0; time < 10; time += Dt)
{
    var input = new FilterInput
    {
        Command = masses * (16 * (target - position) - 8 * velocity),
        VelocityError = velocity,
        ExternalWrench = observer.Update(velocity, filter.Wrench, Dt),
    };
    Vec6 force = filter.Update(input, Dt);
    peakPower = Math.Max(peakPower, filter.Axes[0].Power);

    var hand = new Vec6(time is > 1 and < 3 ? -5000 * velocity[0] : 0, 0, 0, 0, 0, 0);
    velocity += Dt * (masses.Reciprocal() * (force + hand));
    position += Dt * velocity;
}

double finalError = (target - position).Linear.Norm;
Console.WriteLine($"Peak power on x: {peakPower:F2} W, with a limit of 2 W. Final error: {finalError * 1000:F1} mm.");

// When the hand lets go, the power passes its limit for the few milliseconds that the observer takes to notice.
return peakPower < 2.5 && finalError < 0.001 ? 0 : 1;
