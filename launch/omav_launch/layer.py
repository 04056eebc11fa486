"""Starts the five nodes, with the recorder and the vehicle's model."""
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ament_index_python import get_package_prefix, get_package_share_directory
from launch import Action, LaunchContext
from launch.actions import LogInfo
from launch_ros.actions import Node

from omav_launch import topics
from omav_launch.arguments import flag, paths, text
from omav_launch.auto_arm import AutoArm
from omav_launch.exits import EndIfRefused
from omav_launch.recorder import recorder

PACKAGE = 'omav_safety_layer'
NODES = ['pose_tracking', 'wrench_tracking', 'lle_estimator', 'power_filter', 'allocation']

# Short, because allocation holds the vehicle meanwhile; not zero, so that a node that cannot start leaves the CPU free.
RESPAWN_DELAY_S = 0.2


class Bridge(NamedTuple):
    """A node between the layer and an autopilot. It always has a process of its own, so that it outlives the layer."""

    node: str
    settings: list[str]
    remappings: list[tuple[str, str]]

    def parameters(self) -> list[str]:
        return _each('-p', [f'/**/{self.node}:{setting}' for setting in self.settings])


def config_folder() -> Path:
    return Path(get_package_share_directory(PACKAGE)) / 'config'


def layer(
    context: LaunchContext, *, use_sim_time: bool, auto_arm: bool, open_loop: bool = False,
    bridge: Bridge | None = None, settings: Sequence[str] = ()
) -> list[Action]:
    """The actions that run the layer as the arguments of layer_arguments() ask. Settings are as after -p."""
    reserved = {'use_sim_time': use_sim_time, 'auto_arm': auto_arm, 'open_loop': open_loop}
    warnings = _check(context, _own_files(context), reserved, bridge) if _own_files(context) else []
    ros_arguments = _common_arguments(context) + _each('-p', settings)
    # Given last and either way, so that a file dumped in a simulation or a replay cannot arm a real vehicle, stop its
    # clock or turn off its reflex.
    arming = AutoArm(auto_arm)
    ros_arguments += arming.ros_arguments
    for name in ('use_sim_time', 'open_loop'):
        ros_arguments += ['-p', f'{name}:={str(reserved[name]).lower()}']
    if flag(context, 'own_controller'):
        ros_arguments += ['-r', 'wrench_tracking:wrench_cmd:=wrench_cmd_builtin']
    bridges = [_bridge(context, ros_arguments, bridge)] if bridge else []
    return warnings + recorder(context, use_sim_time) + _processes(context, ros_arguments, arming) + bridges


def model(context: LaunchContext, *, use_sim_time: bool) -> list[Action]:
    """What RViz needs to draw a vehicle that no simulator of ours describes. Nothing depends on it."""
    return [Node(
        package=PACKAGE,
        executable='vehicle_model',
        namespace=text(context, 'namespace') or None,
        ros_arguments=_common_arguments(context) + ['-p', f'use_sim_time:={str(use_sim_time).lower()}'],
        output='both',
    )] if flag(context, 'publish_model') else []


def vehicle_file(context: LaunchContext) -> Path:
    """The shipped vehicle that the argument names, or else the file."""
    shipped = {file.stem: file for file in (config_folder() / 'vehicles').glob('*.yaml')}
    vehicle = text(context, 'vehicle')
    file = shipped.get(vehicle, Path(vehicle).expanduser())
    if not file.is_file():
        names = ', '.join(sorted(shipped))
        raise ValueError(f"there is no vehicle '{vehicle}'; give a parameter file, or one of {names}")
    return file


def _each(option: str, values: Sequence[str | Path]) -> list[str]:
    return [word for value in values for word in (option, str(value))]


def _own_files(context: LaunchContext) -> list[Path]:
    return ([vehicle_file(context)] if text(context, 'vehicle') else []) + paths(context, 'params_file')


def _common_arguments(context: LaunchContext) -> list[str]:
    files = [_profile_file(context), *_own_files(context)]
    return ['--log-level', text(context, 'log_level')] + _each('--params-file', files)


def _profile_file(context: LaunchContext) -> Path:
    profiles = {file.stem: file for file in config_folder().glob('*.yaml')}
    profile = text(context, 'profile')
    if profile not in profiles:
        raise ValueError(f"there is no profile '{profile}'; choose from {', '.join(sorted(profiles))}")
    return profiles[profile]


def _check(context: LaunchContext, files: list[Path], reserved: dict[str, bool], bridge: Bridge | None) -> list[Action]:
    """Refuses a bad file before anything starts, and warns of what no single node can tell."""
    omav = Path(get_package_prefix(PACKAGE)) / 'lib' / PACKAGE / 'omav'
    options = ['--profile', text(context, 'profile'), '--namespace', topics.resolve(context, '')]
    options += bridge.parameters() if bridge else []
    result = subprocess.run([str(omav), 'check', *map(str, files), *options], capture_output=True, text=True)
    if result.returncode != 0:
        raise ValueError(result.stderr.strip())
    ignored = [
        f'ignoring {name} in your parameters: only the launch file sets it'
        for name, value in reserved.items() if not value and f' {name} = true' in result.stdout
    ]
    return [LogInfo(msg=line) for line in result.stderr.splitlines() + ignored]


def _processes(context: LaunchContext, ros_arguments: list[str], arming: AutoArm) -> list[Action]:
    programs = {'omav_node': NODES} if flag(context, 'single_process') else {node: [] for node in NODES}
    return [
        Node(
            package=PACKAGE,
            executable=executable,
            arguments=arguments,
            namespace=text(context, 'namespace') or None,
            remappings=topics.sensor_remappings(context),
            ros_arguments=ros_arguments,
            respawn=flag(context, 'respawn'),
            respawn_delay=RESPAWN_DELAY_S,
            on_exit=EndIfRefused(arming.withdraw) if executable in ('omav_node', 'allocation') else EndIfRefused(),
            output='both',
        )
        for executable, arguments in programs.items()
    ]


def _bridge(context: LaunchContext, ros_arguments: list[str], bridge: Bridge) -> Action:
    return Node(
        package=PACKAGE,
        executable=bridge.node,
        namespace=text(context, 'namespace') or None,
        remappings=bridge.remappings,
        ros_arguments=ros_arguments + bridge.parameters(),
        respawn=flag(context, 'respawn'),
        respawn_delay=RESPAWN_DELAY_S,
        on_exit=EndIfRefused(),
        output='both',
    )
