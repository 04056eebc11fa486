namespace Omav.Control;

/// <summary>
/// The limits and gains of <see cref="PowerFilter"/>. Pairs of units are for linear and angular axes.
/// </summary>
public readonly record struct PowerFilterSettings()
{
    /// <summary>Whether the power limit acts. If not, it is still computed and reported.</summary>
    public bool EnforcePowerLimit { get; init; } = true;

    /// <summary>τ_max: N, N·m.</summary>
    public Vec6 WrenchLimit { get; init; } = Vec6.Of(10, 3);

    /// <summary>u_max: N/s, N·m/s.</summary>
    public Vec6 JerkLimit { get; init; } = Vec6.Of(100, 30);

    /// <summary>
    /// Near zero the sign of the velocity error is noise, so a power limit near or under zero ignores this much of it:
    /// m/s, rad/s. Up to this times <see cref="WrenchLimit"/> in power can therefore always pass.
    /// </summary>
    public Vec6 VelocityDeadband { get; init; } = Vec6.Of(0.02, 0.02);

    /// <summary>
    /// The lag from a command to its force, s. The power limit applies to the velocity expected by then, since a force
    /// that brakes when it is commanded may be driving when it arrives.
    /// </summary>
    public double Lookahead { get; init; } = 0.04;

    /// <summary>γ_p: how fast the power may approach its limit, 1/s.</summary>
    public double PowerBarrierGain { get; init; } = 10;

    /// <summary>γ_τ: how fast the wrench may approach its limit, 1/s.</summary>
    public double InputBarrierGain { get; init; } = 20;

    /// <summary>k_τ: how fast the filtered wrench returns to the command, 1/s.</summary>
    public double TrackingGain { get; init; } = 20;

    /// <summary>Of the low-pass on the command's derivative, rad/s.</summary>
    public double CommandRateCutoff { get; init; } = 50;

    /// <summary>k_δ: the cost of breaking a constraint.</summary>
    public double SlackWeight { get; init; } = 1e6;

    internal void Validate()
    {
        Require.Positive(WrenchLimit);
        Require.Positive(JerkLimit);
        Require.NotNegative(VelocityDeadband);
        Require.NotNegative(Lookahead);
        Require.Positive(PowerBarrierGain);
        Require.Positive(InputBarrierGain);
        Require.Positive(TrackingGain);
        Require.NotNegative(CommandRateCutoff);
        Require.Positive(SlackWeight);
    }
}
