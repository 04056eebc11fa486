namespace Omav.Nodes;

/// <summary>The layer's topics, relative to its namespace; all vehicles share TF.</summary>
public static class TopicNames
{
    public const string Odometry = "odometry";
    public const string WrenchMeasured = "wrench_meas";
    public const string Imu = "imu";
    public const string Transforms = "/tf";
    public const string StaticTransforms = "/tf_static";
    public const string CommandPose = "command/pose";
    public const string CommandTrajectory = "command/trajectory";
    public const string CommandWrench = "command/wrench";
    public const string PoseError = "pose_error";
    public const string TrackingError = "tracking_error";
    public const string WrenchCommand = "wrench_cmd";
    public const string Lle = "lle";
    public const string JerkCommand = "jerk_cmd";
    public const string SafetyStatus = "safety_status";
    public const string EnvelopeStatus = "envelope_status";
    public const string Tared = "tared";
    public const string ReferenceStatus = "reference_status";
    public const string OdometryFrames = "odometry_frames";
    public const string AllocationPresence = "allocation_presence";
    public const string AutopilotStatus = "autopilot_status";
    public const string Actuators = "command/actuators";
}
