using Omav.Control;
using Omav.Ros;

namespace Omav.Nodes;

internal enum MotionVerdict
{
    Accepted,

    /// <summary>Accepted, but over the last second the twist has not matched the motion.</summary>
    TwistDisagrees,

    /// <summary>Accepted as the tracker's new view of where the vehicle is.</summary>
    Relocated,
    Jumped,
    Frozen,
}

/// <summary>Accepts a pose only if the vehicle could have got there.</summary>
internal sealed class MotionGate
{
    /// <summary>How long a jump must last before it is believed, in ns: just short of the default failsafe.</summary>
    private const long JumpConfirmation = 80 * Nanoseconds.PerMillisecond;

    /// <summary>rad.</summary>
    private const double LargestTurn = 0.5;

    /// <summary>How fast doubt grows while nothing is known of the vehicle: m/s and rad/s.</summary>
    private const double BlindDrift = 1;

    private readonly FreezeDetector freeze = new();
    private readonly TwistCheck twist = new();
    private bool started;
    private long stamp;
    private (long Since, Vec3 SurpriseWorld)? jump;

    /// <summary>The furthest that a position may be from where the velocity led, m.</summary>
    public double LargestJump { get; set; }

    /// <summary>While the rotors are off nothing can dash, so every pose is believed at once.</summary>
    public bool Grounded { get; set; }

    /// <summary>The last accepted sample.</summary>
    public BodyState State { get; private set; }

    /// <summary>The sum of the jumps that lasted, m. The vehicle did not make them, so it must not undo them.</summary>
    public Vec3 JumpWorld { get; private set; }

    public void Reset()
    {
        (started, jump, JumpWorld) = (false, null, default);
        freeze.Reset();
    }

    public MotionVerdict Judge(in BodyState next, long nextStamp)
    {
        if (!started)
        {
            return Accept(next, nextStamp, MotionVerdict.Accepted);
        }

        if (freeze.IsFrozen(State, next))
        {
            return MotionVerdict.Frozen;
        }

        double dt = Nanoseconds.ToSeconds(nextStamp - stamp);
        Vec3 step = next.PositionWorld - State.PositionWorld;
        Vec3 surprise = step - dt / 2 * (VelocityWorld(State) + VelocityWorld(next));
        bool moved = Math.Min(surprise.Norm, step.Norm) > LargestJump + BlindDrift * dt;

        // Trackers send the origin for a vehicle that they do not see, and no amount of waiting makes that true.
        if (next.PositionWorld == default && step != default && (step.Norm > LargestJump || freeze.IsNoisy))
        {
            return MotionVerdict.Jumped;
        }

        // Time spent refusing a turn must not make that turn look possible.
        double blindTime = Nanoseconds.ToSeconds((jump?.Since ?? nextStamp) - stamp);
        double allowedTurn = Math.Min(Math.PI, LargestTurn + (BlindDrift + State.TwistBody.Angular.Norm) * blindTime);
        bool turned = Math.Abs((State.Attitude.Inverse() * next.Attitude).W) < Math.Cos(allowedTurn / 2);
        if (!Grounded && (moved || turned))
        {
            return JudgeJump(next, nextStamp, moved ? surprise : default, allowedTurn);
        }

        freeze.Observe(surprise.Norm);
        bool disagrees = !moved && dt < 0.2 && twist.Disagrees(step, surprise, dt);
        return Accept(next, nextStamp, disagrees ? MotionVerdict.TwistDisagrees : MotionVerdict.Accepted);
    }

    private MotionVerdict JudgeJump(in BodyState next, long nextStamp, Vec3 surpriseWorld, double allowedTurn)
    {
        if (jump is not { } seen || (surpriseWorld - seen.SurpriseWorld).Norm > LargestJump)
        {
            jump = (nextStamp, surpriseWorld);
            return MotionVerdict.Jumped;
        }

        // A new position or heading can be flown with. A wrong direction of gravity cannot.
        var up = new Vec3(0, 0, 1);
        bool tilted = next.Attitude.Unrotate(up).Dot(State.Attitude.Unrotate(up)) < Math.Cos(allowedTurn);
        if (tilted || nextStamp - seen.Since < JumpConfirmation)
        {
            return MotionVerdict.Jumped;
        }

        JumpWorld += surpriseWorld;
        return Accept(next, nextStamp, MotionVerdict.Relocated);
    }

    private MotionVerdict Accept(in BodyState next, long nextStamp, MotionVerdict verdict)
    {
        (started, State, stamp, jump) = (true, next, nextStamp, null);
        JumpWorld = Grounded ? default : JumpWorld;
        return verdict;
    }

    private static Vec3 VelocityWorld(in BodyState state) => state.Attitude.Rotate(state.TwistBody.Linear);
}
