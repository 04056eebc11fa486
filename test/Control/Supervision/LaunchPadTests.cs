namespace Omav.Control.Tests.Supervision;

public class LaunchPadTests
{
    private static readonly Vec3 Ground = new(1, 2, 3);

    private readonly LaunchPad _pad = new();

    public LaunchPadTests() => _pad.Stand(new(Ground, Rotation.Identity, default));

    [Fact]
    public void A_vehicle_that_never_stood_is_never_near_the_ground()
    {
        var pad = new LaunchPad();

        pad.Update(new(default, Rolled(1), default), Rotation.Identity, Step);

        Assert.Equal((false, false, false), (pad.IsTouching, pad.IsLow, pad.IsUpset));
        Assert.Equal((true, true, false), (_pad.IsTouching, _pad.IsLow, _pad.IsUpset));
    }

    [Theory]
    [InlineData(0, 0.4, true, true)]
    [InlineData(0, 0.6, true, false)]
    [InlineData(-0.05, 0.6, false, false)]
    [InlineData(0.01, 3.9, true, true)]
    [InlineData(0.01, 4.1, false, false)]
    [InlineData(0.1, 1, false, true)]
    [InlineData(0.15, 0.1, false, false)]
    public void The_ground_is_near_only_just_after_rising_from_it(double up, double seconds, bool touching, bool low)
    {
        Fly(up, seconds);

        Assert.Equal((touching, low), (_pad.IsTouching, _pad.IsLow));
    }

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(0.7, false)]
    public void Once_it_has_left_coming_back_proves_no_ground(double up, bool low)
    {
        Fly(up, 0.1);

        Fly(0.1, 0.1);

        Assert.Equal(low, _pad.IsLow);
    }

    [Theory]
    [InlineData(0.4, 0, false)]
    [InlineData(0.5, 0, true)]
    [InlineData(0.5, 0.5, false)]
    [InlineData(0.5, 0.2, false)]
    [InlineData(0.5, -0.5, true)]
    public void It_is_upset_if_it_tips_far_and_away_from_its_reference(double roll, double wanted, bool upset)
    {
        _pad.Update(new(Ground, Rolled(roll), default), Rolled(wanted), Step);
        Assert.Equal(upset, _pad.IsUpset);

        _pad.Forget();
        Assert.False(_pad.IsUpset);
    }

    private static Rotation Rolled(double angle) => Rotation.FromRollPitchYaw(angle, 0, 0);

    private void Fly(double up, double seconds) => During(
        seconds, () => _pad.Update(new(Ground + up * Vec3.Up, Rotation.Identity, default), Rotation.Identity, Step));
}
