namespace Omav.Control;

/// <summary>
/// Holds the twist against the change of pose. A half that disagrees is replaced by the pose's derivative, at once,
/// since a damper with the wrong sign upsets the vehicle within half a second.
/// </summary>
internal sealed class TwistCheck
{
    private BodyState? _last;
    private Vec3 _velocityWorld;

    /// <summary>In the world frame.</summary>
    public RateCheck Linear { get; } = new(memory: 0.3, tolerance: 0.02, fastest: 30, noisiest: 0.04);

    /// <summary>In the body frame.</summary>
    public RateCheck Angular { get; } = new(memory: 0.15, tolerance: 0.012, fastest: 80, noisiest: 0.15);

    /// <summary>Whether to derive the twist, whatever the samples say.</summary>
    public bool AlwaysDerives { get; init; }

    /// <summary>
    /// From an IMU, or zero: rad/s². It makes up for the lag of a derived rate, which can upset the attitude loop. The
    /// gyroscope's own rate would do too, but one that is mounted the wrong way round would then undamp that loop.
    /// </summary>
    public Vec3 AngularAcceleration { get; set; }

    /// <summary>Of the pose between the last two samples: in the world frame, m, and in the body frame, rad.</summary>
    public Vec6 Step { get; private set; }

    public bool Disagrees => !AlwaysDerives && (Linear.Disagrees || Angular.Disagrees);

    /// <summary>Whether the last sample's twist came from another source than the one before.</summary>
    public bool Switched { get; private set; }

    /// <summary>The next sample does not follow on from the last.</summary>
    public void Interrupt() => _last = null;

    /// <returns>The sample with a twist that can be flown on.</returns>
    public BodyState Update(in BodyState state, double dt)
    {
        (bool linear, bool angular) = (Linear.IsDoubted, Angular.IsDoubted);
        (Vec3 velocity, Vec3 rate) = (state.Attitude.Rotate(state.TwistBody.Linear), state.TwistBody.Angular);
        if (_last is { } last)
        {
            Vec3 turn = (last.Attitude.Inverse() * state.Attitude).ToRotationVector();
            Step = new(state.PositionWorld - last.PositionWorld, turn);
            Linear.Update(Step.Linear, _velocityWorld, velocity, dt);
            Angular.Update(Step.Angular, last.TwistBody.Angular, rate, dt);
        }
        else
        {
            Step = default;
            Linear.Interrupt(linear || AlwaysDerives ? Linear.Derived : velocity);
            Angular.Interrupt(angular || AlwaysDerives ? default : rate);
        }

        (_last, _velocityWorld) = (state, velocity);
        Switched = !AlwaysDerives && linear != Linear.IsDoubted;
        (linear, angular) = (Linear.IsDoubted || AlwaysDerives, Angular.IsDoubted || AlwaysDerives);
        double missing = linear ? 0 : MissingShare(velocity);
        return !linear && !angular && missing == 0 ? state : state with
        {
            TwistBody = new(
                linear ? state.Attitude.Unrotate(Linear.Derived) : (1 + missing) * state.TwistBody.Linear,
                angular ? Angular.Derived + Angular.Lag * AngularAcceleration : rate),
        };
    }

    /// <summary>A speed that is a little too low passes for a lag, but would let the vehicle past its limit.</summary>
    private double MissingShare(Vec3 velocityWorld)
    {
        double speed = velocityWorld.Norm;
        double missing = Linear.Unreported.Dot(velocityWorld) - Linear.UnreportedNoise * speed;
        return missing > 0 ? Math.Min(missing / (speed * speed), 2) : 0;
    }
}
