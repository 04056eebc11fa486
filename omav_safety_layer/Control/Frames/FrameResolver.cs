namespace Omav.Control;

/// <summary>
/// Places a named frame on the vehicle or in the world that is flown in: by the odometry's own frames, and from there
/// by TF. The nearest of them is used, so what is bolted to the vehicle never depends on where TF thinks that it is.
/// </summary>
/// <param name="body">The name of the body frame.</param>
/// <param name="log">For its faults.</param>
internal sealed class FrameResolver(FrameName body, IFlightLog log)
{
    private static readonly FrameName UsualWorld = FrameName.Of("world"u8);

    private readonly IFault _unknown = log.Declare("frame_unknown", "a command's frame_id cannot be resolved");
    private FrameName _world = UsualWorld;
    private FrameName _child;
    private bool _ned;
    private int _namings;

    public TransformTree Tree { get; } = new(log);

    /// <summary>Whether a command in a frame that cannot be resolved is refused, and not taken as unlabelled.</summary>
    public bool RefusesUnknown { get; set; }

    /// <summary>Whether the odometry's frames have been named.</summary>
    public bool KnowsOdometry => _namings > 0;

    /// <summary>The frame that the odometry reports, in the body frame; both are FLU.</summary>
    public RigidTransform Mounting { get; set; } = RigidTransform.Identity;

    /// <summary>The odometry's present world frame, in the one that is flown in.</summary>
    public RigidTransform Correction { get; set; } = RigidTransform.Identity;

    /// <summary>Changes whenever a name or a transform has.</summary>
    public int Version => Tree.Version + _namings;

    /// <summary>The latest frame that could not be resolved.</summary>
    public FrameName LastUnknown { get; private set; }

    /// <summary>
    /// A name stands for the frame as it is after conversion to ENU and FLU, unless it says that it points down. That
    /// is REP 103's rule, and it lets commands stay in ENU when NED odometry is labelled <c>map</c>.
    /// </summary>
    public void NameOdometry(FrameName world, FrameName child, bool ned) =>
        (_world, _child, _ned, _namings) = (world.IsEmpty ? UsualWorld : world, child, ned, _namings + 1);

    public static bool IsUsualWorld(FrameName frame) => frame.Key == UsualWorld.Key;

    public bool IsBody(FrameName frame) => body.Matches(frame);

    /// <summary>Where a command's frame is. A name that leads nowhere is tried in the vehicle's namespace.</summary>
    public Placement Locate(FrameName frame, long now) => Locate(frame, Use.Command, now);

    /// <summary>Likewise for a sensor's, which speaks of the world as the estimator has it now.</summary>
    public Placement LocateSensor(FrameName frame, long now) => Locate(frame, Use.Sensor, now);

    /// <summary>What TF says of <see cref="Mounting"/>, if it fixes that frame to the body.</summary>
    public RigidTransform? FindMounting(long now) =>
        _child.IsEmpty || IsBody(_child) ? RigidTransform.Identity
        : Locate(_child, Use.Mounting, now) is { Anchor: Anchor.Body } found ? found.Pose * ChildAxes.Inverse()
        : null;

    /// <summary>Counts a command whose frame cannot be resolved.</summary>
    /// <param name="frame">Its frame.</param>
    /// <param name="otherwise">What is done with it unless it is refused.</param>
    /// <returns>Whether to take it.</returns>
    public bool Tolerates(FrameName frame, string otherwise)
    {
        LastUnknown = frame;
        _unknown.Count(RefusesUnknown ? "refused it, as frames.refuse_unknown is set" : otherwise);
        return !RefusesUnknown;
    }

    private RigidTransform WorldAxes =>
        new(default, _ned && _world.PointsDown ? OdometrySettings.EnuFromNed : Rotation.Identity);

    private RigidTransform ChildAxes =>
        new(default, _ned && _child.PointsDown ? OdometrySettings.FrdFromFlu : Rotation.Identity);

    private Placement Locate(FrameName frame, Use use, long now) =>
        frame.IsEmpty ? Placement.Unknown
        : IsBody(frame) ? new(Anchor.Body, RigidTransform.Identity)
        : Locate(frame.Key, use, now) is { Anchor: not Anchor.None } found ? found
        : Locate(frame.KeyInNamespace, use, now);

    private Placement Locate(ulong frame, Use use, long now)
    {
        (Placement nearest, int links, bool fixedInWorld) = (Placement.Unknown, int.MaxValue, false);
        if (Tree.Find(frame, _world.Key, now) is { } path)
        {
            // What has never moved was not told of the estimator's resets, and so means the frame from before them.
            RigidTransform pose = WorldAxes * path.AnchorFromFrame;
            fixedInWorld = !path.FrameMoves && !path.AnchorMoves;
            nearest = new(Anchor.World, fixedInWorld && use == Use.Command ? pose : Correction * pose);
            links = path.Links;
        }

        Consider(body.KeyInNamespace, RigidTransform.Identity);
        if (body.Key != body.KeyInNamespace)
        {
            Consider(body.Key, RigidTransform.Identity);
        }

        if (use != Use.Mounting && !_child.IsEmpty)
        {
            Consider(_child.Key, Mounting * ChildAxes);
        }

        return nearest;

        void Consider(ulong anchor, in RigidTransform bodyFromAnchor)
        {
            if (Tree.Find(frame, anchor, now) is not { } way)
            {
                return;
            }

            // An estimator often hangs its camera from the world, and the body from the camera by several links. A
            // frame belongs to what it is fixed to, be that the nearer or not.
            RigidTransform pose = bodyFromAnchor * way.AnchorFromFrame;
            Anchor kind = way.AnchorMoves || pose.Position.Norm > GivenMounting.Reach ? Anchor.Outside
                : way.FrameMoves ? Anchor.Joint
                : Anchor.Body;
            if (way.Links < links || (kind == Anchor.Body && nearest.Anchor != Anchor.Body && !fixedInWorld))
            {
                (nearest, links) = (new(kind, pose), way.Links);
            }
        }
    }

    private enum Use
    {
        Command,
        Sensor,
        Mounting,
    }
}
