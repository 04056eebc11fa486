using Omav.Simulation.Geometry;
using Omav.Simulation.Physics;

namespace Omav.Simulation.Tests.Physics;

public class PlantTests
{
    private const double Step = 1.0 / 1600;
    private const double Mass = 4.58;

    private static readonly PlantSettings Weightless = new() { Gravity = 0 };
    private static readonly Motion AtRest = new(default, Quat.Identity, default, default);

    // Where the tool's tip starts.
    private static readonly SurfaceSettings Wall = new() { PointWorld = new Vec3(0.5, 0, 0) };

    [Fact]
    public void A_free_body_keeps_both_momenta_and_its_energy_while_it_tumbles()
    {
        // Near the middle axis, where a spin is unstable.
        Vec3 inertia = new(0.08, 0.12, 0.18);
        Motion start = AtRest with { Velocity = new Vec3(1, -2, 0.5), AngularVelocity = new Vec3(0.3, 4, 0.2) };
        var plant = new Plant(Weightless with { Inertia = inertia }, Step, start, null, null);
        double slowestSpin = 4;

        Run(plant, 30, () => slowestSpin = Math.Min(slowestSpin, plant.AngularVelocityBody.Y));

        Vec3 rate = plant.AngularVelocityBody;
        double energy = start.AngularVelocity.Dot(inertia.Times(start.AngularVelocity));
        Assert.True(slowestSpin < -3, "it should have flipped over");
        Near.Equal(start.Velocity, plant.VelocityWorld, 0);
        Near.Equal(30 * start.Velocity, plant.PositionWorld, 1e-8);
        Near.Equal(inertia.Times(start.AngularVelocity), plant.Attitude.Rotate(inertia.Times(rate)));
        Assert.Equal(1, rate.Dot(inertia.Times(rate)) / energy, 1e-6);
    }

    [Fact]
    public void A_symmetric_top_precesses_at_the_rate_of_Eulers_equations()
    {
        var plant = new Plant(Weightless, Step, AtRest with { AngularVelocity = new Vec3(1, 0, 3) }, null, null);
        Run(plant, 2);
        double angle = (0.18 - 0.10) / 0.10 * 3 * 2;
        Near.Equal(new Vec3(Math.Cos(angle), Math.Sin(angle), 3), plant.AngularVelocityBody, 1e-4);
    }

    [Fact]
    public void It_falls_on_a_parabola()
    {
        var plant = new Plant(new PlantSettings(), Step, AtRest with { Velocity = Vec3.UnitX }, null, null);
        Run(plant, 2);
        Near.Equal(new Vec3(2, 0, -9.81 * 2 * 2 / 2), plant.PositionWorld);
    }

    [Fact]
    public void The_bias_turns_with_the_body_and_the_gust_does_not()
    {
        Motion yawed = AtRest with { Attitude = Quat.FromRotationVector(Math.PI / 2 * Vec3.UnitZ) };
        var plant = new Plant(Pushed(new Vec3(2, 0, 0)), Step, yawed, null, null);
        plant.Step(0, new Load(new Vec3(3, 0, 0), new Vec3(0.1, 0, 0)));
        Near.Equal(Step / Mass * new Vec3(3, 2, 0), plant.VelocityWorld);
        Near.Equal(Step * new Vec3(0, -1, 0), plant.AngularVelocityBody);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(3000)]
    public void A_steady_push_sinks_in_by_Hookes_law(double stiffness)
    {
        var plant = new Plant(Pushed(new Vec3(4, 0, 0)), Step, AtRest, Wall with { Stiffness = stiffness }, null);
        Run(plant, 30);
        Assert.Equal(4 / stiffness, plant.PositionWorld.X, 1e-6);
        Assert.Equal(4, plant.ContactForce, 1e-3);
    }

    [Fact]
    public void An_undamped_bounce_returns_all_the_energy()
    {
        SurfaceSettings spring = Wall with { Stiffness = 3000, Damping = 0 };
        var plant = new Plant(Weightless, Step, AtRest with { Velocity = Vec3.UnitX }, spring, null);
        double peak = 0;
        Run(plant, 1, () => peak = Math.Max(peak, plant.ContactForce));
        Near.Equal(-Vec3.UnitX, plant.VelocityWorld, 1e-4);
        Assert.Equal(Math.Sqrt(3000 * Mass), peak, 0.02);
    }

    [Fact]
    public void A_damped_surface_never_pulls()
    {
        SurfaceSettings cushion = Wall with { Damping = 40 };
        var plant = new Plant(Weightless, Step, AtRest with { Velocity = Vec3.UnitX }, cushion, null);
        Run(plant, 2, () => Assert.True(plant.ContactForce >= 0));
        Assert.InRange(plant.VelocityWorld.X, -0.5, -0.1);
    }

    [Theory]
    [InlineData(1.4, 0)]
    [InlineData(2.5, 1)]
    public void The_tip_sticks_inside_the_friction_cone_and_slides_outside_it(double sideways, double surplus)
    {
        // 5 N press on it, so friction holds 1.5 N. The inertia keeps the body from turning about the tip.
        PlantSettings settings = Pushed(new Vec3(5, sideways, 0)) with { Inertia = new Vec3(1e9, 1e9, 1e9) };
        var plant = new Plant(settings, Step, AtRest, Wall with { Damping = 70 }, null);
        Run(plant, 10);
        double before = plant.VelocityWorld.Y;
        Run(plant, 1);
        Assert.Equal(surplus / Mass, plant.VelocityWorld.Y - before, 1e-4);
        Assert.Equal(surplus - sideways, plant.ContactForceBody.Y, 1e-3);
    }

    [Fact]
    public void Contact_off_the_centre_turns_the_body_by_its_lever()
    {
        PlantSettings settings = Weightless with { ToolTipBody = new Vec3(0.5, 0.1, 0) };
        var plant = new Plant(settings, Step, AtRest with { Velocity = Vec3.UnitX }, Wall with { Friction = 0 }, null);
        Run(plant, 0.01);
        double impulse = Mass * (1 - plant.VelocityWorld.X);
        Assert.Equal(1, 0.18 * plant.AngularVelocityBody.Z / (0.1 * impulse), 1e-3);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(3, (3 - 0.02 * 10 * 9.81) / 5)]
    public void A_cart_rolls_only_above_its_resistance_and_then_at_the_speed_its_drag_allows(double push, double speed)
    {
        var settings = new PlantSettings { BiasBody = new Load(new Vec3(push, 0, Mass * 9.81), default) };
        SurfaceSettings cart = Wall with { Damping = 70, Cart = new CartSettings { Mass = 10 } };
        var plant = new Plant(settings, Step, AtRest, cart, null);
        Run(plant, 40);
        Assert.Equal(speed, plant.VelocityWorld.X, 1e-4);
        Assert.Equal(push / 300, plant.PositionWorld.X - plant.CartTravel, 1e-3);
    }

    [Fact]
    public void A_collision_with_a_free_cart_keeps_their_total_momentum()
    {
        SurfaceSettings cart = Wall with { Cart = new CartSettings { Mass = 10, Drag = 0 } };
        var plant = new Plant(Weightless, Step, AtRest with { Velocity = Vec3.UnitX }, cart, null);
        Run(plant, 2);
        double before = plant.CartTravel;
        Run(plant, 1);
        Assert.True(plant.VelocityWorld.X < 0);
        Assert.Equal(Mass, Mass * plant.VelocityWorld.X + 10 * (plant.CartTravel - before), 1e-9);
    }

    [Fact]
    public void A_cart_that_is_pulled_leaves_at_its_speed()
    {
        SurfaceSettings cart = Wall with { Cart = new CartSettings { LeaveAt = 2 } };
        var plant = new Plant(Pushed(new Vec3(1, 0, 0)), Step, AtRest, cart, null);
        Run(plant, 3);
        Assert.Equal(1, plant.CartTravel, 1e-3);
        Assert.Equal(0, plant.ContactForce);
    }

    private static PlantSettings Pushed(Vec3 force) => Weightless with { BiasBody = new Load(force, default) };

    private static void Run(Plant plant, double seconds, Action? watch = null)
    {
        for (int step = 0; step < Math.Round(seconds / Step); step++)
        {
            plant.Step(step * Step, default);
            watch?.Invoke();
        }
    }
}
