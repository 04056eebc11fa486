namespace Omav.Control.Tests.Supervision;

public class HeldWrenchTests
{
    private static readonly Vec6 Load = new(1, -2, 3, 0.1, -0.2, 0.05);

    private readonly HeldWrench _held = new();

    [Fact]
    public void Nothing_is_known_at_first_or_after_a_reset()
    {
        Assert.Null(_held.Mean());

        Observe(1, Load);
        _held.Reset();

        Assert.Null(_held.Mean());
    }

    [Fact]
    public void It_is_the_mean_of_the_last_moments_and_a_ripple_cancels()
    {
        Observe(5, -1 * Load);
        int sign = 1;

        During(3, () => _held.Add(Load + (sign = -sign) * Vec6.Of(5, 0.5), Step));

        AssertNear(Load, _held.Mean()!.Value, 1e-9);
    }

    /// <summary>In a plain mean over a second, this blow would leave 4 N and 0.4 N·m.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void A_blow_hardly_counts(double ago)
    {
        Observe(3, Load);
        Observe(0.1, Load + Vec6.Of(40, 4));
        Observe(ago, Load);

        Vec6 error = _held.Mean()!.Value - Load;

        Assert.All(Axes, axis => Assert.Equal(0, error[axis], Vec6.Of(0.4, 0.04)[axis]));
    }

    [Theory]
    [InlineData(-6, 0)]
    [InlineData(0, -12)]
    public void A_vertical_load_that_has_just_changed_counts_as_it_is_now(double before, double now)
    {
        Observe(3, Along(2, before));
        Observe(0.3, Along(2, now));

        Assert.Equal(now, _held.Mean()!.Value[2], 0.01);
    }

    [Theory]
    [InlineData(-9, -9)]
    [InlineData(-7, -8)]
    [InlineData(-11, -8)]
    public void Of_two_estimates_of_a_new_load_the_one_a_little_further_on_is_taken(double second, double held)
    {
        Observe(3, Along(2, 4));
        Observe(0.3, Along(2, -8));

        Assert.Equal(held, _held.Mean(second)!.Value[2], 0.01);
    }

    [Fact]
    public void A_load_that_has_just_gone_counts_before_its_second_bin_is_full()
    {
        Observe(3, Along(2, 9));
        Observe(0.15, Along(2, 3));

        Assert.Equal(3, _held.Mean()!.Value[2], 0.01);
    }

    [Fact]
    public void Small_changes_are_averaged_and_a_blow_either_way_is_cut()
    {
        Observe(0.6, AlongX(1));
        Observe(0.2, AlongX(2.5));
        Observe(0.1, AlongX(-30));

        Assert.Equal((6 * 1 + 2 * 2.5 + (1 - 2)) / 9, _held.Mean()!.Value[0], 1e-9);
    }

    private void Observe(double seconds, Vec6 external) => During(seconds, () => _held.Add(external, Step));
}
