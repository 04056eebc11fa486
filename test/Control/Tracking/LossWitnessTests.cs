namespace Omav.Control.Tests.Tracking;

/// <summary>The force sensor reads the full push unless a test says otherwise, and the loss distance is 1 cm.</summary>
public class LossWitnessTests
{
    private readonly LossWitness _witness = new();

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(-7)]
    public void A_tool_that_stood_still_and_goes_on_unresisted_has_lost_its_surface(double modelError)
    {
        Run(2, 4 + modelError, speed: 0);

        Assert.False(Run(0.19, 2.9 + modelError, speed: 0.1));
        Assert.True(Run(0.02, 2.9 + modelError, speed: 0.1));
    }

    [Theory]
    [InlineData(0, 3.1, 0.1, 4)] // the resistance hardly falls
    [InlineData(0, 0, 0, 4)] // the tool stays
    [InlineData(0.05, 0, 0.1, 4)] // a cart that rolls
    [InlineData(0, 2, 0.1, 2)] // a smaller push
    public void Nothing_less_is_a_loss(double speedBefore, double resistance, double speed, double push)
    {
        Run(2, 4, speedBefore);

        Assert.False(Run(0.5, resistance, speed, push));
    }

    [Fact]
    public void A_gap_in_what_is_observed_makes_it_forget()
    {
        Run(2, 4, speed: 0);

        Run(Step, null, speed: 0);

        Assert.False(Run(0.5, 0, speed: 0.1));
    }

    [Theory]
    [InlineData(4, 4.6, false)]
    [InlineData(4, 4.1, true)]
    [InlineData(4, 2, true)]
    [InlineData(6, 6, true)]
    [InlineData(2, 3, false)]
    public void A_gust_from_behind_presses_the_tool_harder_than_usual(double usual, double felt, bool lost)
    {
        Run(Step, 4, speed: 0);
        Run(5, 4, speed: 0, felt: usual);
        Run(0.1, 4, speed: 0, felt: felt);

        Assert.Equal(lost, Run(0.25, 0, speed: 0.1, felt: felt));
    }

    [Fact]
    public void A_push_that_has_long_been_smaller_is_the_usual_one()
    {
        Run(1, 8, speed: 0, push: 8);
        Run(5, 4, speed: 0);

        Assert.True(Run(0.25, 2.5, speed: 0.1));
    }

    [Theory]
    [InlineData(-0.1, 0.25, false)]
    [InlineData(-0.1, 0.6, true)]
    [InlineData(0.1, 0.15, false)]
    [InlineData(0.1, 0.25, true)]
    public void Ground_that_was_lost_must_be_regained_first_and_ground_that_was_gained_is_soon_usual(
        double earlier, double seconds, bool lost)
    {
        Run(2, 4, speed: 0);
        Run(0.3, 4, earlier);
        Run(1, 4, speed: 0);

        Assert.Equal(lost, Run(seconds, 0, speed: 0.1));
    }

    private bool Run(double seconds, double? resistance, double speed, double push = 4, double? felt = null)
    {
        bool seen = false;
        During(seconds, () => seen |= _witness.SeesLoss(
            new(push, felt ?? push, push, speed * Step, speed, resistance), lossDistance: 0.01, Step));
        return seen;
    }
}
