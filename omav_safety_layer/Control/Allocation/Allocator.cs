namespace Omav.Control;

/// <summary>How <see cref="Allocator"/> treats singular attitudes and cables.</summary>
public readonly record struct AllocatorSettings()
{
    /// <summary>
    /// An arm needed for less than this part of the busiest arm's thrust gives up its work and calms its tilt, and
    /// rests entirely below a quarter of it. Zero turns that off.
    /// </summary>
    public double QuietRatio { get; init; } = 0.4;

    /// <summary>
    /// An arm tilted further than this, in rad, makes a full turn back while the others carry its load.
    /// </summary>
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
        _arms = [.. Enumerable.Range(0, Airframe.Arms).Select(arm => new TiltingArm(arm, airframe, _solver))];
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

        Vec6 load = RelativeLoad(_solver.SolveEqually(wanted));
        Vec6 authority = Authority(load);
        ConsiderUnwinding(load);
        Vec6 idle = ShareOut(authority, dt);
        ArmThrusts thrusts = _solver.Solve(wanted - idle);
        double maxThrust = _airframe.ArmThrust(_airframe.MaxSpeed);
        bool rotorLimited = !ThrustPriority.Fits(thrusts, maxThrust);
        if (rotorLimited)
        {
            thrusts = ThrustPriority.Fit(_solver, wrenchBody - idle, gravityBody, maxThrust);
        }

        (Vec6 vertical, Vec6 lateral) = thrusts;
        for (int i = 0; i < Airframe.Arms; i++)
        {
            _arms[i].Follow(vertical[i], lateral[i], authority[i], dt);
        }

        return Command(wanted, rotorLimited);
    }

    /// <summary>Reads the commands off the arms.</summary>
    private AllocationReport Command(in Vec6 wanted, bool rotorLimited)
    {
        double squaredSpeedPerThrust = 1 / _airframe.ArmThrust(1);
        Vec6 unallocated = wanted;
        bool tiltLimited = false;
        bool unwinding = false;
        for (int i = 0; i < Airframe.Arms; i++)
        {
            TiltingArm arm = _arms[i];
            double speed = Math.Sqrt(arm.Thrust * squaredSpeedPerThrust);
            _speeds[i] = _speeds[i + Airframe.Arms] = Math.Clamp(speed, _airframe.IdleSpeed, _airframe.MaxSpeed);
            _tilts[i] = arm.Tilt;
            unallocated -= arm.WrenchOf(arm.Thrust);
            tiltLimited |= arm.RateLimited;
            unwinding |= arm.Unwinding;
        }

        return new(unallocated, rotorLimited, tiltLimited, unwinding);
    }

    /// <summary>Each arm's thrust as a part of the busiest arm's.</summary>
    private static Vec6 RelativeLoad(in ArmThrusts thrusts)
    {
        Vec6 size = thrusts.SquaredSize;
        double busiest = 0;
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            size[arm] = Math.Sqrt(size[arm]);
            busiest = size[arm] > busiest ? size[arm] : busiest;
        }

        return busiest > 0 ? 1 / busiest * size : Vec6.Of(1, 1);
    }

    /// <summary>For each arm: 1 if its thrust has a clear direction, falling to 0 as the thrust vanishes.</summary>
    private Vec6 Authority(in Vec6 load)
    {
        double quiet = Settings.QuietRatio;
        Vec6 authority = default;
        for (int arm = 0; arm < Airframe.Arms; arm++)
        {
            authority[arm] = load[arm] >= quiet ? 1 : Math.Max(0, (4 * load[arm] / quiet - 1) / 3);
        }

        return authority;
    }

    /// <summary>
    /// Unwinds one arm at a time. Near a singular attitude two more arms rest, and the three that are left would have
    /// to swing fast, so until the cable is nearly used up it waits for an attitude where all carry a similar load.
    /// </summary>
    private void ConsiderUnwinding(in Vec6 load)
    {
        TiltingArm mostWound = _arms[0];
        bool evenLoad = true;
        for (int i = 0; i < Airframe.Arms; i++)
        {
            TiltingArm arm = _arms[i];
            if (arm.Unwinding || arm.Share < 1)
            {
                return;
            }

            mostWound = Math.Abs(arm.Tilt) > Math.Abs(mostWound.Tilt) ? arm : mostWound;
            evenLoad &= load[i] > 0.7;
        }

        double tilt = Math.Abs(mostWound.Tilt);
        if (tilt > Settings.UnwindAbove && (evenLoad || tilt > _airframe.MaxTilt - 1.5 * Math.PI))
        {
            mostWound.BeginUnwinding();
        }
    }

    /// <returns>The wrench of the rotors that only idle, for the others to cancel.</returns>
    private Vec6 ShareOut(in Vec6 authority, double dt)
    {
        Vec6 idle = default;
        Vec6 shares = default;
        for (int i = 0; i < Airframe.Arms; i++)
        {
            TiltingArm arm = _arms[i];
            arm.UpdateShare(authority[i], dt);
            shares[i] = arm.Share;
            if (arm.Share < 1)
            {
                idle += arm.WrenchOf(arm.IdleThrust);
            }
        }

        _solver.Share(shares);
        return idle;
    }
}
