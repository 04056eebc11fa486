using Omav.Messages.ActuatorMsgs;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.NavMsgs;
using Omav.Ros.Serialization;
using Omav.Simulation.Geometry;
using Omav.Simulation.Scenarios;

namespace Omav.Simulation.Tests;

public class SimulatorTests
{
    private static readonly Vec3 Home = new(0, 0, 1.5);

    [Fact]
    public void The_stand_holds_the_vehicle_and_the_clock_until_the_rotors_spin()
    {
        Rig rig = new Rig().Command(Rig.Upright(0)).Run(1);
        Assert.Equal((false, 0), (rig.Simulator.IsReleased, rig.Simulator.Time));
        Assert.Equal(Home, rig.Simulator.Plant.PositionWorld);

        rig.Hover().Run(2);
        Assert.Equal(2, rig.Simulator.Time);
        Near.Equal(Home, rig.Simulator.Plant.PositionWorld);
    }

    [Fact]
    public void A_spooling_vehicle_is_released_from_rest_once_its_thrust_is_steady()
    {
        var rig = new Rig(ScenarioReader.Read("gust"), launch: Launch.AfterSpoolUp);
        for (int tick = -100; tick <= 100; tick++)
        {
            // A second at idle, and then a second of rising thrust.
            rig.Command(Rig.Upright(Math.Max(100, Rig.HoverSpeed * Math.Sqrt(Math.Max(0, tick) / 100.0)))).Run(0.01);
        }

        Assert.False(rig.Simulator.IsReleased);
        rig.Run(0.25).Hover().Run(1);
        Assert.Equal(1, rig.Simulator.Time);
        Near.Equal(Home, rig.Simulator.Plant.PositionWorld);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.005)]
    [InlineData(0.02)]
    public void A_command_takes_effect_after_the_delay(double delay)
    {
        Rig rig = new Rig($"delay={delay}").Hover().Run(0.1).Command(Rig.Upright(0)).Run(delay);
        Assert.Equal(Rig.HoverSpeed, rig.Simulator.Plant.Drive.Speeds[0]);
        rig.Run(0.025);
        Assert.Equal(Rig.HoverSpeed / Math.E, rig.Simulator.Plant.Drive.Speeds[0], 1e-9);
    }

    [Fact]
    public void A_short_or_not_finite_command_is_ignored()
    {
        Actuators tooShort = Rig.Upright(0);
        tooShort.Velocity.Set(0.0, 0.0);
        Rig rig = new Rig().Hover().Command(Rig.Upright(double.NaN)).Run(0.1).Command(tooShort).Run(0.1);
        Near.Equal(Home, rig.Simulator.Plant.PositionWorld);
    }

    [Fact]
    public void The_gust_gives_its_impulse_and_no_more()
    {
        Rig rig = new Rig("gust={at: 1, duration: 0.5, force: [0, 14, 0]}").Hover().Run(1);
        Near.Equal(default, rig.Simulator.Plant.VelocityWorld);
        Near.Equal(new Vec3(0, 14 * 0.5 / 4.58, 0), rig.Run(1).Simulator.Plant.VelocityWorld);
    }

    [Fact]
    public void A_floor_stops_a_fall_and_a_slide()
    {
        Rig rig = new Rig("floor.height=0", "start.velocity=[1,0,0]").Command(Rig.Upright(1)).Run(5);
        Assert.Equal(0, rig.Simulator.Plant.PositionWorld.Z, 0.003);
        Near.Equal(default, rig.Simulator.Plant.VelocityWorld, 1e-3);
    }

    [Theory]
    [InlineData(200, 800)]
    [InlineData(1000, 30)]
    public void Sensors_keep_their_rates(int odometryRate, int forceRate)
    {
        var rig = new Rig($"odometry.rate={odometryRate}", $"force_sensor.rate={forceRate}");
        List<Odometry> odometry = rig.Record<Odometry>("odometry");
        List<WrenchStamped> force = rig.Record<WrenchStamped>("wrench_meas");
        rig.Run(2);
        Assert.Equal((2 * odometryRate, 2 * forceRate), (odometry.Count, force.Count));
    }

    [Fact]
    public void The_same_seed_gives_the_same_bytes_and_another_does_not()
    {
        Assert.Equal(Bytes(5), Bytes(5));
        Assert.NotEqual(Bytes(5), Bytes(6));

        static byte[] Bytes(long seed)
        {
            var rig = new Rig(ScenarioReader.Read("cart_pull", "plant.force_bias=[2,0,0]"), seed);
            List<byte> bytes = [];
            rig.Bus.Published += message => bytes.AddRange(message.Serialize());
            rig.Hover().Run(1);
            return [.. bytes];
        }
    }

    [Fact]
    public void A_step_allocates_nothing()
    {
        string[] overrides = ["plant.force_bias=[2,0,0]", "faults=[{kind: ned}, {kind: force_nan, every: 9}]"];
        Rig rig = new Rig(ScenarioReader.Read("cart_pull", overrides)).Hover().Run(1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        rig.Run(4);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
