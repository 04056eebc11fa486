"""The layer's topics, by their full names."""
from launch import LaunchContext

from omav_launch.arguments import text

SENSORS = {'odometry': 'odometry_topic', 'wrench_meas': 'wrench_topic', 'imu': 'imu_topic'}
COMMANDS = ['command/pose', 'command/trajectory', 'command/wrench']
TRANSFORMS = ['/tf', '/tf_static']
OUTPUTS = [
    'pose_error', 'tracking_error', 'wrench_cmd', 'wrench_cmd_builtin', 'lle', 'jerk_cmd', 'safety_status',
    'envelope_status', 'reference_status', 'odometry_frames', 'allocation_presence', 'tared',
    'autopilot_status', 'command/actuators', 'node_parameters', '/diagnostics', '/parameter_events', '/rosout',
]


def resolve(context: LaunchContext, name: str) -> str:
    """The full name of a topic, within any namespace that an including launch file has pushed."""
    tokens: list[str] = []
    for part in (context.launch_configurations.get('ros_namespace', ''), text(context, 'namespace'), name):
        if part.startswith('/'):
            tokens.clear()
        tokens += filter(None, part.split('/'))
    return '/' + '/'.join(tokens)


def sensor_remappings(context: LaunchContext) -> list[tuple[str, str]]:
    return [(name, text(context, argument)) for name, argument in SENSORS.items()]


def inputs(context: LaunchContext) -> list[str]:
    sensors = [topic for _, topic in sensor_remappings(context)]
    return [resolve(context, name) for name in sensors + COMMANDS + TRANSFORMS]


def outputs(context: LaunchContext) -> list[str]:
    return [resolve(context, name) for name in OUTPUTS]
