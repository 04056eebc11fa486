namespace Omav.Control.Tests.Safety;

public class PowerFilterTests
{
    private const double Dt = 0.005;
    private const double Mass = 4.58;

    private readonly PowerFilter _filter = new(RigidBody.Omav.Inertia);

    [Fact]
    public void A_safe_command_passes()
    {
        var command = new Vec6(1, -2, 3, 0.1, 0.2, -0.3);

        Repeat(400, new() { Command = command, VelocityError = default, Exponent = Vec6.Of(-0.5, -0.5) });

        AssertNear(command, _filter.Wrench, 1e-9);
        Assert.Equal(ActiveLimits.None, _filter.Axes[0].Active);
    }

    [Fact]
    public void A_free_mass_gains_energy_at_the_limit_and_no_faster()
    {
        _filter.Policy = new ConstantPolicy { Power = 0.5 };
        double velocity = 0;
        for (int i = 0; i < 2000; i++)
        {
            double force = _filter.Update(new() { Command = AlongX(8), VelocityError = AlongX(velocity) }, Dt)[0];
            Assert.InRange(force * velocity, 0, 0.51);
            velocity += force / Mass * Dt;
        }

        Assert.Equal(0.5 * 10, Mass * velocity * velocity / 2, 0.15);
        Assert.Equal(ActiveLimits.Power, _filter.Axes[0].Active);
    }

    [Fact]
    public void A_diverging_axis_becomes_a_damper_whatever_the_command()
    {
        _filter.Settings = new() { VelocityDeadband = default, Lookahead = 0 };
        double velocity = 1;
        var history = new List<double>();
        for (int i = 0; i < 600; i++)
        {
            var input = new FilterInput { Command = AlongX(8), VelocityError = AlongX(velocity), Exponent = AlongX(2) };
            velocity += _filter.Update(input, Dt)[0] / Mass * Dt;
            history.Add(velocity);
        }

        // m·v̇ = −k_λ·λ·v, over the last second
        Assert.Equal(Math.Exp(-2 / Mass), history[599] / history[399], 0.005);
    }

    [Fact]
    public void When_both_limits_cannot_hold_the_wrench_limit_wins_and_the_slack_shows()
    {
        // The damper that the power limit asks for needs 30 N.
        var input = new FilterInput { Command = default, VelocityError = AlongX(3), Exponent = AlongX(10) };

        Repeat(400, input with { ExternalWrench = AlongX(10) });

        Assert.Equal(-10, _filter.Wrench[0]);
        Assert.True(_filter.Axes[0].Active.HasFlag(ActiveLimits.Conflict));
        Assert.Equal(10 * (10 * 2.98 * 2.98 - 10 * 2.98), _filter.Axes[0].PowerSlack, 1e-6);
    }

    [Fact]
    public void A_lowered_wrench_limit_is_regained_at_the_jerk_limit()
    {
        var input = new FilterInput { Command = AlongX(8), VelocityError = default, Exponent = AlongX(-9) };
        Repeat(400, input);

        _filter.Settings = new() { WrenchLimit = Vec6.Of(2, 1) };

        Assert.Equal(8 - 100 * Dt, _filter.Update(input, Dt)[0], 1e-6);
        Repeat(12, input);
        Assert.InRange(_filter.Wrench[0], 1.9, 2);
    }

    [Fact]
    public void No_input_breaks_the_wrench_or_jerk_limit()
    {
        var random = new Random(6);
        IPowerPolicy[] policies = [new LyapunovPolicy { ScaleSafeSet = true }, new PassivePolicy(),
            new EnergyTankPolicy()];
        double[] steps = [Dt, Dt, Dt, 0.5, 1e-9, 0, -1, double.NaN];
        for (int i = 0; i < 30_000; i++)
        {
            _filter.Policy = policies[i / 100 % policies.Length];
            (Vec6 before, double dt) = (_filter.Wrench, steps[random.Next(steps.Length)]);
            var input = new FilterInput
            {
                Command = random.Hostile(),
                VelocityError = random.Hostile(),
                Exponent = random.Hostile(),
                ExternalWrench = random.Hostile(),
                ScalingRate = random.Hostile(),
            };

            Vec6 after = _filter.Update(input, dt);

            for (int axis = 0; axis < 6; axis++)
            {
                Assert.InRange(Math.Abs(after[axis]), 0, axis < 3 ? 10 : 3);
                Assert.InRange(
                    Math.Abs(after[axis] - before[axis]), 0, (dt > 0 ? dt : 0) * (axis < 3 ? 100 : 30) + 1e-12);
            }
        }
    }

    [Fact]
    public void Bad_input_eases_the_wrench_to_zero()
    {
        _filter.Reset(AlongX(5));

        Repeat(400, new() { Command = AlongX(double.NaN), VelocityError = default });

        Assert.Equal(0, _filter.Wrench[0], 1e-9);
        Assert.Equal(ActiveLimits.BadInput, _filter.Axes[0].Active);
    }

    private void Repeat(int ticks, FilterInput input)
    {
        for (int i = 0; i < ticks; i++)
        {
            _filter.Update(input, Dt);
        }
    }
}
