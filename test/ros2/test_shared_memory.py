"""Fast DDS' shared memory, which one killed process can spoil for those that come after it."""
import subprocess
from pathlib import Path

import pytest

from harness import Process, Ros, is_installed, require_ros

require_ros()

VARIABLE = 'FASTDDS_BUILTIN_TRANSPORTS'

# ROS 2's own settings for loopback force shared memory on, so a network namespace keeps the traffic here instead.
ISOLATED = ['unshare', '--net', '--map-root-user', 'sh', '-c', 'ip link set lo up && exec "$0"']
UNSET = [VARIABLE, 'ROS_LOCALHOST_ONLY', 'ROS_AUTOMATIC_DISCOVERY_RANGE']


@pytest.mark.skipif(not is_installed('rmw_fastrtps_cpp'), reason='rmw_fastrtps_cpp is not installed')
@pytest.mark.parametrize('choice, is_shared', [({}, False), ({VARIABLE: 'DEFAULT'}, True)])
def test_a_node_shares_memory_only_if_the_user_asks(workspace, choice, is_shared):
    if subprocess.run([*ISOLATED, 'true']).returncode != 0:
        pytest.skip('cannot make a network namespace')
    environment = {name: value for name, value in workspace.items() if name not in UNSET}
    environment |= {'RMW_IMPLEMENTATION': 'rmw_fastrtps_cpp', **choice}

    with Process([*ISOLATED, Ros(workspace).program('lle_estimator')], environment) as node:
        node.expect('ready')
        files = node.mapped_files()

    library = next(file for file in files if Path(file).name.startswith(('libfastrtps.', 'libfastdds.')))
    if VARIABLE.encode() not in Path(library).read_bytes():
        pytest.skip(f'{library} does not know {VARIABLE}')
    assert any(file.startswith('/dev/shm/fast') for file in files) == is_shared
