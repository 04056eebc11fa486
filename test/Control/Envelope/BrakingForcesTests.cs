using Omav.Control.Tests.Allocation;

namespace Omav.Control.Tests.Envelope;

/// <summary>On a hexarotor, whose sideways force is twice as large in its best direction as in its worst.</summary>
public class BrakingForcesTests
{
    private const double Weight = 4.1 * 9.81;

    private static readonly double Sideways = Weight * Math.Tan(Math.PI / 6);

    private readonly AttainableWrenches _rotors = new Allocator(Airframes.Hexarotor(30)).Attainable;
    private readonly BrakingForces _forces = new(new(4.1, new(0.18, 0.18, 0.3)));

    [Fact]
    public void It_falls_by_its_weight_and_climbs_by_the_rest_of_its_thrust()
    {
        Assert.Equal(Weight, Along(2, forwards: false), 1e-6);
        Assert.Equal(6 * 4.3966e-5 * 900 * 900 * Math.Cos(Math.PI / 6) - Weight, Along(2, forwards: true), 1e-6);
        Assert.Equal(5, Along(2, forwards: true, enough: 5));
    }

    [Fact]
    public void The_strong_side_turns_with_the_vehicle()
    {
        double[] level = [Along(0, true), Along(0, false), Along(1, true), Along(1, false)];
        Assert.Equal(Sideways, level.Max(), 1e-6);
        Assert.Equal(Sideways / 2, level.Min(), 1e-6);

        // After a quarter turn to the left, the body's x is the world's y.
        Assert.Equal(level[0], Along(1, true, yaw: Math.PI / 2), 1e-6);
        Assert.Equal(level[2], Along(0, false, yaw: Math.PI / 2), 1e-6);
    }

    [Fact]
    public void Other_rotors_give_another_answer_at_once()
    {
        Along(2, forwards: true);
        AttainableWrenches steeper = new Allocator(Airframes.Hexarotor(45)).Attainable;

        double force = _forces.Along(steeper, Rotation.Identity, 2, forwards: true, enough: 1000);

        Assert.Equal(6 * 4.3966e-5 * 900 * 900 * Math.Cos(Math.PI / 4) - Weight, force, 1e-6);
    }

    private double Along(int axis, bool forwards, double enough = 1000, double yaw = 0) =>
        _forces.Along(_rotors, Rotation.FromRollPitchYaw(0, 0, yaw), axis, forwards, enough);
}
