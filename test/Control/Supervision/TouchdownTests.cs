namespace Omav.Control.Tests.Supervision;

public class TouchdownTests
{
    private readonly Touchdown _touchdown = new();

    [Theory]
    [InlineData(0)]
    [InlineData(-0.3)]
    public void A_vehicle_that_keeps_up_with_its_lead_keeps_its_thrust(double climb)
    {
        During(10, () => _touchdown.Update(0.02, climb, Rotation.Identity, Step));

        Assert.Equal(1, _touchdown.Share);
    }

    /// <summary>An inertial estimate may say that a vehicle on the ground sinks or rises.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(-0.3)]
    [InlineData(0.3)]
    public void One_that_is_carried_loses_it_gradually_and_has_then_landed(double climb)
    {
        During(2, () => _touchdown.Update(0, climb, Rotation.Identity, Step));

        During(0.3, () => _touchdown.Update(0.3, climb, Rotation.Identity, Step));
        Assert.InRange(_touchdown.Share, 0.5, 0.99);
        Assert.False(_touchdown.HasLanded);

        During(3, () => _touchdown.Update(0.3, climb, Rotation.Identity, Step));
        Assert.True(_touchdown.HasLanded);

        _touchdown.Reset();
        Assert.Equal(1, _touchdown.Share);
    }

    [Fact]
    public void One_that_only_lags_in_the_air_gets_it_back_before_it_falls_fast()
    {
        double climb = 0;
        During(3, () =>
        {
            _touchdown.Update(0.3, climb, Rotation.Identity, Step);
            climb += 9.81 * (_touchdown.Share - 1) * Step;

            Assert.InRange(_touchdown.Share, 0.7, 1);
        });

        Assert.InRange(climb, -0.7, -0.05);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void One_that_turns_has_landed_only_if_it_may_be_skidding(bool maySkid)
    {
        double heading = 0;
        _touchdown.MaySkid = maySkid;

        During(1.5, () => _touchdown.Update(
            0.3, 0, Rotation.FromRotationVector((heading += 0.1 * Step) * Vec3.Up), Step));

        Assert.Equal((maySkid, !maySkid), (_touchdown.HasLanded, _touchdown.IsInHand));
    }

    [Fact]
    public void One_that_slips_off_an_edge_gets_all_of_it_back()
    {
        During(0.7, () => _touchdown.Update(0.3, 0, Rotation.Identity, Step));

        During(0.25, () => _touchdown.Update(0.3, -0.5, Rotation.Identity, Step));

        Assert.Equal((1, false), (_touchdown.Share, _touchdown.IsInHand));
    }

    [Theory]
    [InlineData(false, 0.1)]
    [InlineData(true, 0)]
    public void It_is_asked_to_turn_as_it_loses_its_thrust_unless_it_may_be_skidding(bool maySkid, double probe)
    {
        _touchdown.MaySkid = maySkid;

        During(0.5 / 0.7, () => _touchdown.Update(0.3, 0, Rotation.FromRollPitchYaw(0, 0, 2), Step));
        Assert.Equal(probe, _touchdown.Probe, 0.002);

        _touchdown.Reset();
        Assert.Equal((false, false, false), (_touchdown.IsHeldUp, _touchdown.IsInHand, _touchdown.MaySkid));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(8, true)]
    public void One_that_tips_does_not_stand_until_full_thrust_has_long_failed_to_right_it(double seconds, bool lands)
    {
        _touchdown.Update(0, 0, Rotation.Identity, Step);

        During(seconds, () => _touchdown.Update(0.3, 0, Rotation.FromRollPitchYaw(0.3, 0, 0), Step));

        Assert.Equal(lands ? 0 : 1, _touchdown.Share);
    }

    [Fact]
    public void After_a_fall_it_waits_before_it_tries_again()
    {
        During(0.7, () => _touchdown.Update(0.3, 0, Rotation.Identity, Step));
        During(0.1, () => _touchdown.Update(0.3, -0.5, Rotation.Identity, Step));

        During(2, () => _touchdown.Update(0.3, 0, Rotation.Identity, Step));
        Assert.Equal(1, _touchdown.Share);

        During(2, () => _touchdown.Update(0.3, 0, Rotation.Identity, Step));
        Assert.True(_touchdown.HasLanded);
    }
}
