"""The names that users rely on."""
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
PACKAGE = 'omav_safety_layer'
MIDDLEWARES = ['rmw_fastrtps_cpp', 'rmw_cyclonedds_cpp']
NODES = ['pose_tracking', 'wrench_tracking', 'lle_estimator', 'power_filter', 'allocation']

# What a simulated flight publishes on every control tick.
TICK_TOPICS = {
    '/odometry': 'nav_msgs/msg/Odometry',
    '/pose_error': 'omav_msgs/msg/PoseError',
    '/tracking_error': 'omav_msgs/msg/TrackingError',
    '/wrench_cmd': 'geometry_msgs/msg/WrenchStamped',
    '/lle': 'omav_msgs/msg/Lle',
    '/jerk_cmd': 'omav_msgs/msg/JerkCommand',
    '/safety_status': 'omav_msgs/msg/SafetyStatus',
    '/envelope_status': 'omav_msgs/msg/EnvelopeStatus',
    '/command/actuators': 'actuator_msgs/msg/Actuators',
    '/ground_truth': 'nav_msgs/msg/Odometry',
    '/ground_truth/reference': 'nav_msgs/msg/Odometry',
    '/ground_truth/contact': 'geometry_msgs/msg/WrenchStamped',
}
PERIODIC_TOPICS = TICK_TOPICS | {
    '/wrench_meas': 'geometry_msgs/msg/WrenchStamped',
    '/reference_status': 'omav_msgs/msg/ReferenceStatus',
    '/allocation_presence': 'omav_msgs/msg/AllocationPresence',
    '/joint_states': 'sensor_msgs/msg/JointState',
    '/tf': 'tf2_msgs/msg/TFMessage',
    '/diagnostics': 'diagnostic_msgs/msg/DiagnosticArray',
}
LATCHED_TOPICS = {
    '/odometry_frames': 'omav_msgs/msg/OdometryFrames',
    '/node_parameters': 'rcl_interfaces/msg/ParameterEvent',
    '/robot_description': 'std_msgs/msg/String',
    '/simulator/state': 'std_msgs/msg/String',
    '/simulator/start_time': 'builtin_interfaces/msg/Time',
    '/rosout': 'rcl_interfaces/msg/Log',
}
COMMAND_TOPICS = {
    '/command/pose': 'geometry_msgs/msg/PoseStamped',
    '/command/trajectory': 'trajectory_msgs/msg/MultiDOFJointTrajectory',
    '/command/wrench': 'geometry_msgs/msg/WrenchStamped',
}
QUIET_TOPICS = {
    '/imu': 'sensor_msgs/msg/Imu',
    '/tared': 'std_msgs/msg/Header',
    '/tf_static': 'tf2_msgs/msg/TFMessage',
    '/parameter_events': 'rcl_interfaces/msg/ParameterEvent',
}
TOPICS = PERIODIC_TOPICS | LATCHED_TOPICS | COMMAND_TOPICS | QUIET_TOPICS
