namespace Omav.Control.Tests.Inputs;

public class LoadEstimatorTests
{
    private static readonly Vec3 WindWorld = new(2, -1, 3);
    private static readonly Vec3 WeightWorld = new(0, 0, -45);

    private readonly LoadEstimator _estimator = new();

    [Fact]
    public void A_force_stays_in_the_world_and_the_weight_hangs_on_a_lever_in_the_body()
    {
        // A lever along the weight gives no torque, so one attitude shows only the part across it.
        var lever = new Vec3(0.01, -0.005, 0);
        Vec6 Load(Rotation attitude) => new(attitude.Unrotate(WindWorld), lever.Cross(attitude.Unrotate(WeightWorld)));
        Rotation level = Rotation.FromRollPitchYaw(0, 0, 2);
        _estimator.Turn(level);
        During(8, () => _estimator.Update(new(Load(level), Vec6.Of(0.3, 0.3)), Step));

        _estimator.Turn(Askew);

        AssertNear(Load(Askew), _estimator.BiasBody, 1e-4);
        AssertNear(Load(Askew).Linear, _estimator.TrustedForceBody, 0.01);
    }

    [Fact]
    public void A_bias_that_is_handed_over_before_the_first_sample_does_not_turn_with_it()
    {
        var bias = new Vec6(2, -1, 3, 0.1, 0.2, 0.3);
        _estimator.Reset(bias);

        _estimator.Turn(Askew);

        AssertNear(bias, _estimator.BiasBody, 1e-12);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    public void The_ground_is_no_grip(int axis, bool gripped)
    {
        During(3, () => _estimator.Update(new(_estimator.BiasBody + Along(axis, 4), default), Step));

        Assert.Equal(gripped, _estimator.IsGripped);
    }

    /// <summary>It stands still 0.3 m from its reference, and each newton that is learnt meets another.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(-2)]
    public void What_is_learnt_from_a_grip_is_given_back_down_to_the_load_from_before(double load)
    {
        _estimator.Reset(Along(2, load) + AlongX(load));

        During(6, () =>
        {
            _estimator.Turn(Rotation.Identity);
            var held = new Vec6(_estimator.BiasBody[0] - 2, 0, load, 0, 0, 0);
            _estimator.Update(new(held, default, AlongX(-0.3)), Step);
        });

        Assert.True(_estimator.IsGripped);
        AssertNear(Along(2, load) + AlongX(load), _estimator.BiasBody, 0.05);
    }

    [Fact]
    public void A_battery_that_sags_is_followed_though_the_vehicle_is_held()
    {
        double sag = 0;

        During(15, () =>
        {
            _estimator.Turn(Rotation.Identity);
            _estimator.Update(new(Along(2, sag -= 0.3 * Step), default, AlongX(-0.3)), Step);
        });

        Assert.Equal(sag, _estimator.BiasBody[2], 0.3);
        Assert.Equal(sag, _estimator.TrustedForceBody.Z, 0.3);
    }

    [Fact]
    public void The_torque_that_is_trusted_turns_with_the_weight_too()
    {
        _estimator.Reset(Along(3, 1));
        _estimator.Turn(Rotation.Identity);

        _estimator.Turn(Rotation.FromRollPitchYaw(Math.PI, 0, 0));

        AssertNear(new Vec3(-1, 0, 0), _estimator.Steady.Trusted.Angular, 1e-9);
        During(2, () => _estimator.Update(new(Along(3, -1.3), default), Step));
        Assert.InRange(_estimator.BiasBody[3], -1.3, -1.15);
    }
}
