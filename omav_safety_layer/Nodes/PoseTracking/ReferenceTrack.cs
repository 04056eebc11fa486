using Omav.Control;
using Omav.Messages.GeometryMsgs;
using Omav.Messages.TrajectoryMsgs;
using Omav.Ros;

namespace Omav.Nodes;

/// <summary>
/// The pose reference over time: the latest pose or trajectory commanded, or else the first pose seen.
/// </summary>
internal sealed class ReferenceTrack
{
    public const int MostPoints = 20_000;

    /// <summary>s.</summary>
    private const double ShortestSegment = 1e-4;

    /// <summary>
    /// How long a lone point, as planners stream them, is carried forward while the next is awaited, s.
    /// </summary>
    private const double LongestExtrapolation = 0.1;

    /// <summary>s.</summary>
    private const double LongestCurvedLeadIn = 3;

    private readonly Waypoint[] _points = new Waypoint[MostPoints];
    private int _count;
    private int _next;
    private long? _start;
    private Waypoint? _leadIn;
    private PoseReference? _current;

    public void Clear() => (_count, _current) = (0, null);

    /// <summary>Time has started again. A command that has not been sampled yet belongs to the new time.</summary>
    public void Restart() => (_count, _current) = (_leadIn is null ? _count : 0, null);

    /// <summary>
    /// Lets go of the pose being held for want of a command, so that the next one seen takes its place.
    /// </summary>
    public void ForgetFirstPose() => _current = _count == 0 ? null : _current;

    /// <returns>Null, or why the pose was refused.</returns>
    public string? Command(in Pose pose)
    {
        bool unit = pose.Orientation.TryNormalize(out Rotation attitude);
        var reference = new PoseReference(pose.Position.ToVec3(), attitude);
        string? refusal = unit ? Waypoint.Check(reference) : "its quaternion is not of unit length";
        if (refusal is null)
        {
            _points[0] = new(0, reference, HasTwist: false);
            Begin(1, startStamp: 0);
        }

        return refusal;
    }

    /// <returns>Null, or why the whole trajectory was refused.</returns>
    public string? Command(MultiDOFJointTrajectory trajectory)
    {
        string? refusal = Check(trajectory);
        if (refusal is null)
        {
            for (int i = 0; i < trajectory.Points.Count; i++)
            {
                Waypoint.TryRead(trajectory.Points[i], out _points[i]);
            }

            Begin(trajectory.Points.Count, trajectory.Header.Stamp.ToNanoseconds());
        }

        return refusal;
    }

    /// <summary>The reference at a stamp in ns, which must not be earlier than the last one asked for.</summary>
    public PoseReference At(long stamp, in BodyState state)
    {
        _current ??= new(state.PositionWorld, state.Attitude);
        if (_count > 0)
        {
            _start ??= stamp;
            double time = Nanoseconds.ToSeconds(stamp - _start.Value);
            _leadIn ??= new(time, _current.Value, HasTwist: true);
            _current = Sample(time, _leadIn.Value);
        }

        return _current.Value;
    }

    private static string? Check(MultiDOFJointTrajectory trajectory)
    {
        if (trajectory.Points.Count is 0 or > MostPoints)
        {
            return "it needs from 1 to 20000 points";
        }

        double lastTime = double.NegativeInfinity;
        foreach (MultiDOFJointTrajectoryPoint point in trajectory.Points)
        {
            string? refusal = Waypoint.TryRead(point, out Waypoint waypoint) ?? (waypoint.Time - lastTime) switch
            {
                <= 0 => "its times do not increase",
                < ShortestSegment => "a segment is shorter than 0.1 ms",
                _ => null,
            };
            if (refusal is not null)
            {
                return refusal;
            }

            lastTime = waypoint.Time;
        }

        return null;
    }

    /// <summary>A stamp of zero means now.</summary>
    private void Begin(int pointCount, long startStamp) =>
        (_count, _next, _leadIn, _start) = (pointCount, 0, null, startStamp == 0 ? null : startStamp);

    private PoseReference Sample(double time, in Waypoint origin)
    {
        while (_next < _count && _points[_next].Time <= time)
        {
            _next++;
        }

        if (_next == _count)
        {
            return AfterTheEnd(time);
        }

        // A first point that is due very soon cannot be reached smoothly, and trying would call for a huge twist.
        if (_next == 0 && _points[0].Time - origin.Time < LongestExtrapolation)
        {
            return Extrapolate(_points[0].Reference, time - _points[0].Time);
        }

        // Over a long lead-in, a cubic that met the twists at both ends would swing far out.
        if (_next == 0 && _points[0].Time - origin.Time > LongestCurvedLeadIn)
        {
            return Waypoint.Interpolate(origin.AtRest(), _points[0].AtRest(), time);
        }

        return Waypoint.Interpolate(_next == 0 ? origin : _points[_next - 1], _points[_next], time);
    }

    private PoseReference AfterTheEnd(double time)
    {
        ref readonly Waypoint last = ref _points[_count - 1];
        double late = time - last.Time;
        double allowed = _count == 1 ? LongestExtrapolation : 0;
        PoseReference reference = Extrapolate(last.Reference, Math.Min(late, allowed));
        return late <= allowed ? reference : new(reference.PositionWorld, reference.Attitude);
    }

    private static PoseReference Extrapolate(in PoseReference point, double time) => point with
    {
        PositionWorld = point.PositionWorld + time * point.TwistWorld.Linear,
        Attitude = Rotation.FromRotationVector(time * point.TwistWorld.Angular) * point.Attitude,
    };
}
