namespace Omav.Control.Tests.Inputs;

/// <summary>The vehicle stands still under a command, so the opposite of the command must be acting on it.</summary>
public class DisturbanceEstimatorTests
{
    private readonly DisturbanceEstimator _estimator = new(RigidBody.Omav);
    private readonly TimeBase _time = new();
    private long _now = Epoch;

    [Theory]
    [InlineData(null, false, true, 1)]
    [InlineData(0.7, true, true, 0.3)]
    [InlineData(0.7, false, true, 1)] // in free flight, that is the sensor's offset
    [InlineData(null, false, false, 0)]
    public void The_bias_is_what_a_contact_does_not_explain(double? sensed, bool pushing, bool confirmed, double bias)
    {
        During(6, () => Pass(sensed, pushing, confirmed));

        AssertNear(AlongX(1), _estimator.External, 1e-6);
        AssertNear(AlongX(bias), _estimator.Bias, 0.01);
    }

    [Fact]
    public void A_sensor_that_goes_silent_in_a_push_freezes_the_bias()
    {
        During(0.5, () => Pass(0, pushing: true));
        Vec6 bias = _estimator.Bias;

        During(0.5, () => Pass(null, pushing: true));

        Assert.Equal(bias, _estimator.Bias);
    }

    [Fact]
    public void Speed_gained_during_a_gap_is_not_taken_for_a_blow()
    {
        _estimator.Reset(AlongX(1));
        During(0.05, () => Pass(null));

        _now += 1000 * Millisecond;
        Pass(null, speed: 2);

        AssertNear(AlongX(1), _estimator.External, 1e-12);
        AssertNear(AlongX(1), _estimator.Bias, 1e-12);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Without_a_sensor_an_obstacle_shows_in_the_motion_and_is_not_learnt_at_first(bool confirmed)
    {
        During(0.5, () => Resist(default, null, confirmed));

        During(0.55, () => Resist(new(-8, 0, 0, 0, 1.5, 0), null, confirmed));

        Assert.Equal(confirmed, _estimator.IsBlocked);
        Assert.InRange(_estimator.ObstacleBody.X, confirmed ? -8 : 0, confirmed ? -6 : 0);
        Assert.InRange(_estimator.ContactTorqueBody.Y, confirmed ? 0.7 : 0, confirmed ? 1.1 : 0);
        Assert.InRange(_estimator.Bias[0], -0.8, 0);
    }

    [Fact]
    public void A_blow_on_the_tool_freezes_the_bias_once_and_not_at_each_bounce()
    {
        During(0.5, () => Resist(default, default(Vec6)));
        double Learnt(double seconds, double felt, double load)
        {
            double before = _estimator.Bias[1];
            During(seconds, () => Resist(new(felt, load, 0, 0, 0, 0), AlongX(felt)));
            return Math.Abs(_estimator.Bias[1] - before);
        }

        Assert.InRange(Learnt(0.5, -6, 1), 0, 0.02);
        Assert.InRange(Learnt(0.5, -6, 1), 0.3, 1);
        Learnt(0.9, 0, 1);
        Assert.InRange(Learnt(0.5, -6, 0), 0.3, 1);
        Learnt(1.5, 0, 0);
        Assert.InRange(Learnt(0.5, -6, 1), 0, 0.05);
    }

    [Fact]
    public void A_load_stays_in_the_world_when_the_vehicle_turns()
    {
        During(5, () => Resist(Along(2, -1), null, attitude: Rotation.Identity));

        Resist(Along(2, -1), null, confirmed: false, Askew);

        AssertNear(new Vec3(0, 0, -1), Askew.Rotate(_estimator.Bias.Linear), 0.01);
    }

    /// <summary>The vehicle has no load, and its actuators lag by 50 ms in all.</summary>
    [Fact]
    public void The_actuators_lag_is_no_load()
    {
        (double underWay, double force, double speed) = (0, 0, 0);

        During(1, () =>
        {
            underWay += Step / 0.03 * (4 - underWay);
            force += Step / 0.03 * (underWay - force);
            _time.TryAdvance(_now += Period, _now);
            var pass = new FilterPass(_now, default, AlongX(speed += Step * force / 4.58), null);
            _estimator.Update(pass, AlongX(4), default, confirmed: true, _time, _now);
            Assert.InRange(_estimator.Bias[0], -0.1, 0.1);
            Assert.InRange(_estimator.ObstacleBody.X, -0.4, 0.4);
        });
    }

    private void Resist(Vec6 outside, Vec6? tool, bool confirmed = true, Rotation? attitude = null)
    {
        _time.TryAdvance(_now += Period, _now);
        var pass = new FilterPass(_now, default, default, tool) { Attitude = attitude };
        _estimator.Update(pass, -1 * outside, bracing: default, confirmed, _time, _now);
    }

    private void Pass(double? sensed, bool pushing = false, bool confirmed = true, double speed = 0)
    {
        _time.TryAdvance(_now += Period, _now);
        var pass = new FilterPass(_now, default, AlongX(speed), sensed is { } x ? AlongX(x) : null);
        _estimator.Update(pass with { Pushing = pushing }, AlongX(-1), bracing: default, confirmed, _time, _now);
    }
}
