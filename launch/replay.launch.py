"""The safety layer fed from a bag, under the bag's time: what would it have commanded?"""
from pathlib import Path

import rosbag2_py
from launch import Action, LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, ExecuteProcess, LogInfo, OpaqueFunction

from omav_launch import exits, topics
from omav_launch.arguments import argument, flag, layer_arguments, text
from omav_launch.layer import layer

CLOCK_RATE_HZ = 200

# Lets the nodes discover the player, so that they see the bag's first messages.
DISCOVERY_DELAY_S = 2

# A bag often starts before its odometry, or ends after it. That pause must not end the flight for all later laps.
BETWEEN_LAPS = ['/**/allocation:failsafe.stop_after:=600.0', '/**/allocation:failsafe.timeout:=600.0']


def recorded_types(bag: Path) -> dict[str, str]:
    if not bag.exists():
        raise ValueError(f'there is no bag at {bag}')
    entries = rosbag2_py.Info().read_metadata(str(bag), '').topics_with_message_count
    return {entry.topic_metadata.name: entry.topic_metadata.type for entry in entries}


def require_odometry(context: LaunchContext, types: dict[str, str]) -> None:
    choices = sorted(topic for topic in types if types[topic] == 'nav_msgs/msg/Odometry')
    wanted = topics.resolve(context, text(context, 'odometry_topic'))
    if wanted not in choices:
        advice = f"set odometry_topic to one of {', '.join(choices)}" if choices else 'nor on any other topic'
        raise ValueError(f'the bag has no odometry on {wanted}; {advice}')


def player(context: LaunchContext, bag: Path) -> ExecuteProcess:
    """Plays only the topics that we know: the rest may be a second /clock, or commands to an autopilot."""
    outputs = topics.outputs(context)
    command = ['ros2', 'bag', 'play', str(bag), '--rate', text(context, 'rate'), '--clock', str(CLOCK_RATE_HZ)]
    command += ['--loop'] if flag(context, 'loop') else ['--delay', str(DISCOVERY_DELAY_S)]
    command += ['--disable-keyboard-controls', '--topics', *topics.inputs(context), *outputs]
    command += ['--remap', *(f'{topic}:=/recorded{topic}' for topic in outputs)]
    return ExecuteProcess(cmd=command, name='player', output='both', on_exit=exits.end_launch)


def start(context: LaunchContext) -> list[Action]:
    bag = Path(text(context, 'bag')).expanduser()
    require_odometry(context, recorded_types(bag))
    settings = BETWEEN_LAPS if flag(context, 'loop') else []
    actions = layer(context, use_sim_time=True, auto_arm=True, open_loop=True, settings=settings)
    actions.append(player(context, bag))
    if not (text(context, 'vehicle') or text(context, 'params_file')):
        actions.append(LogInfo(msg='replaying on the default vehicle: give vehicle or params_file for another. '
                                   'Only `omav replay` starts from the parameters in a bag.'))
    return actions


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription([
        DeclareLaunchArgument('bag', description="The bag's folder"),
        *layer_arguments(),
        argument('rate', '1.0', 'Seconds of the bag per second'),
        argument('loop', 'false', 'Start again at the end of the bag'),
        OpaqueFunction(function=start),
    ])
