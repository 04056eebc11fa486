using Omav.Simulation.Geometry;
using Omav.Simulation.Scenarios;

namespace Omav.Simulation.Tests.Scenarios;

public class ReferenceTests
{
    [Fact]
    public void Velocities_and_accelerations_are_the_derivatives_of_the_pose_even_where_moves_meet()
    {
        const double Half = 1e-6;
        Reference reference = ScenarioReader.Read(
            "gust",
            "reference.moves=[{at: 1, duration: 4, offset: [1, 2, 3], turn_deg: [200, 0, 90]}, "
            + "{at: 5, duration: 3, turn_deg: [0, 400, 0]}]").Reference;
        for (double time = 0.5; time < 10; time += 0.25)
        {
            Setpoint now = reference.At(time);
            (Motion before, Motion after) = (reference.At(time - Half).Motion, reference.At(time + Half).Motion);
            Quat turn = after.Attitude * before.Attitude.Inverse();
            Near.Equal(0.5 / Half * (after.Position - before.Position), now.Motion.Velocity, 1e-6);
            Near.Equal(0.5 / Half * (after.Velocity - before.Velocity), now.Acceleration, 1e-4);
            Near.Equal(1 / Half * new Vec3(turn.X, turn.Y, turn.Z), now.Motion.AngularVelocity, 1e-6);
            Near.Equal(0.5 / Half * (after.AngularVelocity - before.AngularVelocity), now.AngularAcceleration, 1e-4);
        }
    }

    [Fact]
    public void Gust_flies_the_figure_eight_at_thirty_degrees_of_yaw()
    {
        Motion motion = ScenarioReader.Read("gust").Reference.At(2.5).Motion;
        Near.Equal(new Vec3(Math.Sqrt(0.5), 0.5, 1.5), motion.Position);
        Near.Equal(new Vec3(Math.Sqrt(0.75), 0.5, 0), motion.Attitude.Rotate(Vec3.UnitX));
    }

    [Fact]
    public void Flip_is_upside_down_once_in_roll_and_once_in_pitch_and_rests_in_between()
    {
        Reference reference = ScenarioReader.Read("flip").Reference;
        Near.Equal(new Vec3(1, -1, -1), reference.At(10).Motion.Attitude.Rotate(new Vec3(1, 1, 1)));
        Near.Equal(new Vec3(-1, 1, -1), reference.At(30).Motion.Attitude.Rotate(new Vec3(1, 1, 1)));
        Assert.All([0, 20, 40], time => Near.Equal(default, reference.At(time).Motion.AngularVelocity));
    }
}
