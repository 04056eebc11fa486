"""A request from the other DDS vendor arrives garbled, which happens whenever a user forgets RMW_IMPLEMENTATION."""
import re
import signal
import sys
from pathlib import Path

import pytest

from harness import Process, eventually, is_installed, require_ros
from interfaces import MIDDLEWARES, TOPICS

require_ros()

pytestmark = pytest.mark.skipif(not all(map(is_installed, MIDDLEWARES)), reason='needs both middlewares')

# By the node's middleware, the call that does most harm if it is believed.
CALLS = {
    # The caller's random id is read as the number of names.
    'rmw_fastrtps_cpp': ['/allocation/get_parameters', 'rcl_interfaces/srv/GetParameters', '{names: [auto_arm]}'],
    # It is too short to decode, and the fields' defaults mean "disarm".
    'rmw_cyclonedds_cpp': ['/allocation/arm', 'std_srvs/srv/SetBool', '{data: true}'],
}


def test_the_request_is_dropped_and_counted(ros):
    own = ros.environment['RMW_IMPLEMENTATION']
    (other,) = set(MIDDLEWARES) - {own}
    # Between vendors, the first request is often lost before discovery ends.
    caller = [sys.executable, Path(__file__).with_name('call_repeatedly.py'), *CALLS[own]]
    with Process([ros.program('allocation')], ros.environment) as node:
        stranger = Process(caller, ros.environment | {'RMW_IMPLEMENTATION': other})
        with stranger, ros.start('topic', 'echo', '/diagnostics', TOPICS['/diagnostics']) as diagnostics:
            def counted():
                if node.peak_megabytes() > 300:
                    node.stop(signal.SIGKILL)
                    pytest.fail('the node believed a garbled length, and was filling the memory')
                return re.search(r"key: malformed_request\s+value: '[1-9]", diagnostics.output())

            eventually(counted, diagnostics.output)
        assert 'response:' in ros.run('service', 'call', *CALLS[own])
