namespace Omav.Control.Tests.Signals;

public class LatencyPredictorTests
{
    private static readonly BodyState AtRest = new(new(1, 2, 3), Askew, default);

    private readonly LatencyPredictor _predictor = new(new(2, new(0.1, 0.2, 0.5)));

    [Fact]
    public void A_fresh_sample_passes_to_the_bit()
    {
        _predictor.OnApplied(Vec6.Of(5, 1), Epoch);
        BodyState state = AtRest with { TwistBody = Vec6.Of(1, 1) };

        Assert.Equal(state, _predictor.Predict(state, Epoch + Period, 0, 0));
    }

    [Fact]
    public void Without_a_command_it_coasts()
    {
        BodyState state = AtRest with { TwistBody = new(1, 0, 0, 0.5, 0, 0) };

        BodyState predicted = _predictor.Predict(state, Epoch, age: 0.08, ahead: 0.02);

        AssertNear(AtRest.PositionWorld + Askew.Rotate(new Vec3(0.1, 0, 0)), predicted.PositionWorld, 1e-12);
        AssertNear(Askew * Rotation.FromRollPitchYaw(0.05, 0, 0), predicted.Attitude, 1e-12);
        Assert.Equal(state.TwistBody, predicted.TwistBody);
    }

    /// <summary>6 N and 1 N·m give 3 m/s² and 2 rad/s², and they began 40 ms ago.</summary>
    [Theory]
    [InlineData(0.1, 0, 0.04)]
    [InlineData(0.03, 0, 0.03)]
    [InlineData(0.1, 0.02, 0.06)]
    public void A_command_counts_for_as_long_as_it_has_acted_unseen(double age, double ahead, double t)
    {
        _predictor.OnApplied(new(0, 0, 6, 0, 0, 1), Epoch);

        BodyState predicted = _predictor.Predict(AtRest, Epoch + 40 * Millisecond, age, ahead);

        AssertNear(new Vec6(0, 0, 3 * t, 0, 0, 2 * t), predicted.TwistBody, 1e-12);
        AssertNear(AtRest.PositionWorld + Askew.Rotate(new Vec3(0, 0, 1.5 * t * t)), predicted.PositionWorld, 1e-12);
        AssertNear(Askew * Rotation.FromRollPitchYaw(0, 0, t * t), predicted.Attitude, 1e-12);
    }

    [Fact]
    public void Of_the_commands_of_one_instant_the_last_usable_one_acts()
    {
        _predictor.OnApplied(AlongX(50), Epoch);
        _predictor.OnApplied(AlongX(2), Epoch);
        _predictor.OnApplied(AlongX(double.NaN), Epoch);

        AssertNear(AlongX(0.05), _predictor.Predict(AtRest, Epoch + 50 * Millisecond, 0.05, 0).TwistBody, 1e-12);
    }

    [Fact]
    public void A_steady_push_moves_nothing_and_its_end_does()
    {
        long now = Epoch;
        During(15, () => _predictor.OnApplied(AlongX(4), now += Period));
        AssertNear(default, _predictor.Predict(AtRest, now, 0.1, 0).TwistBody, 1e-4);

        // The surface still gives 4 N, which is 2 m/s².
        _predictor.OnApplied(default, now += Period);
        AssertNear(AlongX(-2 * 0.02), _predictor.Predict(AtRest, now + 20 * Millisecond, 0.1, 0).TwistBody, 1e-4);
    }

    /// <summary>On 2 kg, 4 N for 20 ms and then -2 N for 10 ms.</summary>
    [Theory]
    [InlineData(0.03, 0)]
    [InlineData(0.025, 0.005)]
    public void Each_command_acts_until_the_next(double age, double ahead)
    {
        _predictor.OnApplied(default, Epoch - Period);
        _predictor.OnApplied(AlongX(4), Epoch);
        _predictor.OnApplied(AlongX(-2), Epoch + 20 * Millisecond);

        BodyState predicted = _predictor.Predict(AtRest, Epoch + (long)(1e9 * age), age, ahead);

        Assert.Equal(2 * 0.02 - 0.01, predicted.TwistBody[0], 1e-3);
        Assert.Equal(0.0004 + 0.0004 - 0.00005, (predicted.PositionWorld - AtRest.PositionWorld).Norm, 1e-5);
    }

    [Fact]
    public void What_was_commanded_before_time_went_back_no_longer_acts()
    {
        _predictor.OnApplied(default, Epoch);
        _predictor.OnApplied(AlongX(40), Epoch + Period);

        _predictor.OnApplied(default, Period);

        AssertNear(default, _predictor.Predict(AtRest, Epoch + 2 * Period, 20, 0).TwistBody, 1e-12);
    }

    [Fact]
    public void A_bunch_is_made_up_for_though_its_last_sample_is_fresh()
    {
        BodyState predicted = _predictor.Predict(AtRest with { TwistBody = AlongX(1) }, Epoch, age: 0, ahead: 0.02);

        Assert.Equal(0.02, (predicted.PositionWorld - AtRest.PositionWorld).Norm, 1e-12);
    }
}
