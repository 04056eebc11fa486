namespace Omav.Control.Tests.Allocation;

public class AttitudeLimitTests
{
    private static readonly RigidBody Body = new(4.1, new(0.18, 0.18, 0.3));

    [Fact]
    public void The_papers_vehicle_holds_any_attitude()
    {
        var limit = new AttitudeLimit(new Allocator(new()).Attainable, RigidBody.Omav);
        var random = new Random(1);

        Assert.Equal(Math.PI, limit.Least);
        Assert.All(Enumerable.Range(0, 100), _ => Assert.False(limit.TryLimit(random.Rotation(), out Rotation _)));
    }

    [Fact]
    public void A_hexarotor_keeps_its_heading_and_half_of_its_sideways_force()
    {
        AttainableWrenches attainable = new Allocator(Airframes.Hexarotor(30)).Attainable;
        var limit = new AttitudeLimit(attainable, Body);
        var random = new Random(2);
        for (int i = 0; i < 100; i++)
        {
            Rotation heading = Rotation.FromRollPitchYaw(0, 0, random.Within(3));
            Vec3 hinge = Airframes.Unit(random.Vec3(1) with { Z = 0 });
            Assert.False(limit.TryLimit(heading * Rotation.FromRotationVector(0.1 * hinge), out _));

            Rotation steep = heading * Rotation.FromRotationVector(random.Between(0.6, 3) * hinge);
            Assert.True(limit.TryLimit(steep, out Rotation limited));

            Vec3 lean = (heading.Inverse() * limited).ToRotationVector();
            AssertNear(lean.Norm * hinge, lean, 1e-9);
            double spare = Enumerable.Range(0, 4).Min(
                way => attainable.Reach(new(Body.Gravity(limited), default), Along(way / 2, way % 2 == 0 ? 1 : -1)));
            Assert.Equal(4.1 * 9.81 * Math.Tan(Math.PI / 6) / 4, spare, 0.8);
        }
    }

    [Fact]
    public void It_limits_beyond_its_best_lean_in_every_direction_and_within_its_worst_in_none()
    {
        var limit = new AttitudeLimit(new Allocator(Airframes.Hexarotor(30)).Attainable, Body);
        int Limited(double lean) => Enumerable.Range(0, 24).Select(i => Math.SinCos(Math.Tau * i / 24)).Count(
            way => limit.TryLimit(Rotation.FromRotationVector(lean * new Vec3(way.Cos, way.Sin, 0)), out _));

        Assert.Equal((0, 24), (Limited(0.99 * limit.Least), Limited(1.01 * limit.Most)));
        Assert.InRange(Limited((limit.Least + limit.Most) / 2), 3, 21);
    }

    [Fact]
    public void Upside_down_it_keeps_the_last_heading()
    {
        var limit = new AttitudeLimit(new Allocator(Airframes.Hexarotor(30)).Attainable, Body);
        limit.TryLimit(Rotation.FromRollPitchYaw(1, 0, 2), out _);

        limit.TryLimit(new(1, 0, 0, 0), out Rotation limited);

        Assert.Equal(2, limited.ToRotationVector().Z, 0.1);
    }
}
