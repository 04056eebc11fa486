namespace Omav.Control;

/// <summary>How <see cref="Allocator"/> treats singular attitudes and cables.</summary>
public readonly record struct AllocatorSettings()
{
    /// <summary>
    /// An arm needed for less than this part of the busiest arm's thrust gives up its work and calms its tilt, and
    /// rests entirely below a quarter of it. Zero turns that off.
    /// </summary>
    public double QuietRatio { get; init; } = 0.4;

    /// <summary>An arm tilted further than this, in rad, makes a full turn back while the others carry its load.</summary>
    public double UnwindAbove { get; init; } = 3 * Math.PI;
}

/// <summary>What <see cref="Allocator"/> could not do.</summary>
/// <param name="Unallocated">The wrench asked for less the wrench commanded: N and N·m.</param>
/// <param name="RotorLimited">The rotors' top speed was the cause.</param>
/// <param name="TiltLimited">An arm is turning as fast as it may.</param>
/// <param name="Unwinding">An arm is turning back to spare its cable.</param>
public readonly record struct AllocationReport(Vec6 Unallocated, bool RotorLimited, bool TiltLimited, bool Unwinding);

/// <summary>
/// Turns a wrench into six tilts and twelve rotor speeds, in any attitude. When the force points along an arm, that
/// arm's thrust passes through zero and its direction is undefined. Such an arm, like one that is unwinding, hands its
/// share to the others, so the wrench stays right and the tilts stay continuous.
/// </summary>
public sealed class Allocator
{
    private readonly Airframe _airframe;
    private readonly ThrustSolver _solver;
    private readonly TiltingArm[] _arms;
    private readonly double[] _tilts = new double[Airframe.Arms];
    private readonly double[] _speeds = new double[Airframe.Rotors];

    /// <summary>An allocator with all tilts at zero and all rotors still.</summary>
    /// <exception cref="ArgumentException">The airframe is out of range, or is not fully actuated.</exception>
    public Allocator(Airframe airframe)
    {
        airframe.Validate();
        _airframe = airframe;
        _solver = new(airframe);
        _arms = [.. _tilts.Select(_ => new TiltingArm(airframe))];
    }

    /// <summary>The settings; they may change between ticks.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A setting is out of range.</exception>
    public AllocatorSettings Settings
    {
        get;
        set
        {
            Require.NotNegative(value.QuietRatio);
            Require.Positive(value.UnwindAbove - Math.PI);
            field = value;
        }
    } = new();

    /// <summary>The commanded tilts, rad.</summary>
    public ReadOnlySpan<double> Tilts => _tilts;

    /// <summary>The commanded rotor speeds, rad/s.</summary>
    public ReadOnlySpan<double> RotorSpeeds => _speeds;

    /// <summary>Whether the rotors can produce a wrench in the body frame, in N and N·m.</summary>
    public bool CanProduce(in Vec6 wrenchBody) =>
        ThrustPriority.Fits(_solver.SolveEqually(wrenchBody), _airframe.ArmThrust(_airframe.MaxSpeed));

    /// <summary>Takes the arms to stand at these tilts, in rad, with the rotors still.</summary>
    public void Reset(in Vec6 tilts)
    {
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            _arms[arm].Reset(tilts.IsUsable() ? tilts[arm] : 0);
            _tilts[arm] = _arms[arm].Tilt;
        }

        Array.Clear(_speeds);
    }

    /// <summary>The tilts, in rad, that produce a wrench in the body frame.</summary>
    public Vec6 TiltsFor(in Vec6 wrenchBody)
    {
        ArmThrusts thrusts = _solver.SolveEqually(wrenchBody);
        Vec6 tilts = default;
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            tilts[arm] = Math.Atan2(thrusts.Lateral[arm], thrusts.Vertical[arm]);
        }

        return tilts;
    }

    /// <summary>One tick. Unusable input leaves the commands as they are.</summary>
    /// <param name="wrenchBody">Everything but the weight: N and N·m.</param>
    /// <param name="gravityBody">The force that carries the weight, N. It is served before other force.</param>
    /// <param name="dt">s.</param>
    public AllocationReport Update(in Vec6 wrenchBody, Vec3 gravityBody, double dt)
    {
        Vec6 wanted = wrenchBody + new Vec6(gravityBody, default);
        if (!wanted.IsUsable() || !wrenchBody.IsUsable() || !Scalar.IsStep(dt))
        {
            return default;
        }

        Vec6 authority = Authority(_solver.SolveEqually(wanted));
        ShareOut(authority, dt);
        ArmThrusts thrusts = _solver.Solve(wanted);
        double maxThrust = _airframe.ArmThrust(_airframe.MaxSpeed);
        bool rotorLimited = !ThrustPriority.Fits(thrusts, maxThrust);
        if (rotorLimited)
        {
            thrusts = ThrustPriority.Fit(_solver, wrenchBody, gravityBody, maxThrust);
        }

        bool tiltLimited = false;
        bool unwinding = false;
        for (int i = 0; i < Airframe.Arms; i++)
        {
            TiltingArm arm = _arms[i];
            arm.Follow(thrusts.Vertical[i], thrusts.Lateral[i], authority[i], dt);
            double speed = Math.Sqrt(arm.Thrust / _airframe.ArmThrust(1));
            _speeds[i] = _speeds[i + Airframe.Arms] = Math.Clamp(speed, _airframe.IdleSpeed, _airframe.MaxSpeed);
            _tilts[i] = arm.Tilt;
            wanted -= _solver.WrenchOf(i, arm.Vertical, arm.Lateral);
            tiltLimited |= arm.RateLimited;
            unwinding |= arm.Unwinding;
        }

        return new(wanted, rotorLimited, tiltLimited, unwinding);
    }

    /// <summary>For each arm: 1 if its thrust has a clear direction, falling to 0 as the thrust vanishes.</summary>
    private Vec6 Authority(in ArmThrusts thrusts)
    {
        double busiest = 0;
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            busiest = Math.Max(busiest, thrusts.SquaredSize(arm));
        }

        double quiet = Settings.QuietRatio * Settings.QuietRatio * busiest;
        Vec6 authority = default;
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            double size = thrusts.SquaredSize(arm);
            authority[arm] = size >= quiet ? 1 : Math.Max(0, (4 * Math.Sqrt(size / quiet) - 1) / 3);
        }

        return authority;
    }

    private void ShareOut(in Vec6 authority, double dt)
    {
        Vec6 shares = default;
        TiltingArm mostWound = _arms[0];
        bool anyAway = false;
        for (int i = 0; i < Airframe.Arms; i++)
        {
            TiltingArm arm = _arms[i];
            arm.UpdateShare(authority[i], dt);
            shares[i] = arm.Share;
            mostWound = Math.Abs(arm.Tilt) > Math.Abs(mostWound.Tilt) ? arm : mostWound;
            anyAway |= arm.Unwinding || arm.Share < authority[i];
        }

        // One arm at a time, so that those left can always carry the vehicle.
        if (!anyAway && Math.Abs(mostWound.Tilt) > Settings.UnwindAbove)
        {
            mostWound.BeginUnwinding();
        }

        _solver.Share(shares);
    }
}
