"""Drives ROS 2's own command line, as a user would."""
import contextlib
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from interfaces import PACKAGE

# Only a failing test waits this long.
PATIENCE_S = 90


def is_installed(package):
    prefixes = os.environ.get('AMENT_PREFIX_PATH', '').split(os.pathsep)
    return any((Path(prefix) / 'share/ament_index/resource_index/packages' / package).exists() for prefix in prefixes)


def require_ros():
    """Skips the calling file as a whole."""
    if not (is_installed('rcl') and is_installed('ros2cli')):
        pytest.skip('ROS 2 is not sourced', allow_module_level=True)


def eventually(condition, describe):
    """The first true value of condition()."""
    deadline = time.monotonic() + PATIENCE_S
    while not (value := condition()):
        assert time.monotonic() < deadline, describe()
        time.sleep(0.1)
    return value


class Process:
    """A command in the background, in a process group of its own."""

    def __init__(self, command, environment):
        self._log = tempfile.NamedTemporaryFile('a+', errors='replace')
        self._process = subprocess.Popen(
            command, env=environment, stdin=subprocess.DEVNULL, stdout=self._log, stderr=subprocess.STDOUT,
            start_new_session=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))

    def output(self):
        with open(self._log.name, errors='replace') as log:
            return log.read()

    def expect(self, pattern):
        return eventually(lambda: re.search(pattern, self.output()), lambda: f'no {pattern!r} in:\n{self.output()}')

    def peak_megabytes(self):
        status = Path(f'/proc/{self._process.pid}/status').read_text()
        return int(re.search(r'VmHWM:\s*(\d+) kB', status)[1]) / 1024

    def mapped_files(self):
        return set(re.findall(r' (/\S+)', Path(f'/proc/{self._process.pid}/maps').read_text()))

    def wait(self):
        return self._process.wait(PATIENCE_S)

    def stop(self, stop_signal=signal.SIGINT):
        self._process.send_signal(stop_signal)
        return self.wait()

    def __enter__(self):
        return self

    def __exit__(self, *error):
        # The whole group, as Ctrl-C does: `ros2 run` does not pass signals on.
        with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
            os.killpg(self._process.pid, signal.SIGINT)
            self._process.wait(20)
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.wait()
        print(self.output()[-4000:])  # pytest shows it when a test fails
        self._log.close()


class Ros:
    def __init__(self, environment):
        self.environment = environment

    def attempt(self, *arguments):
        return subprocess.run(
            ['ros2', *map(str, arguments)], env=self.environment, stdin=subprocess.DEVNULL, capture_output=True,
            text=True, timeout=PATIENCE_S)

    def run(self, *arguments):
        result = self.attempt(*arguments)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def start(self, *arguments):
        return Process(['ros2', *map(str, arguments)], self.environment)

    def script(self, name, *arguments):
        """One of the rclpy programs in this folder."""
        return Process([sys.executable, str(Path(__file__).with_name(name)), *arguments], self.environment)

    def launch(self, name, **arguments):
        return self.start('launch', PACKAGE, f'{name}.launch.py', *(f'{k}:={v}' for k, v in arguments.items()))

    def program(self, name):
        """The path of an installed executable."""
        return f"{self.run('pkg', 'prefix', PACKAGE).strip()}/lib/{PACKAGE}/{name}"

    def echo(self, topic, message_type, where='True', latched=False):
        """The first message m for which the Python expression `where` holds."""
        qos = ['--qos-durability', 'transient_local', '--qos-reliability', 'reliable'] if latched else []
        text = self.run('topic', 'echo', '--once', '--no-lost-messages', '--full-length', '--filter', where, *qos,
                        topic, message_type)
        return next(pytest.importorskip('yaml').safe_load_all(text))

    def await_state(self, state, namespace=''):
        return self.echo(f'{namespace}/safety_status', 'omav_msgs/msg/SafetyStatus', f'm.state_name == {state!r}')

    def await_nodes(self, names):
        """Discovery takes a while, and longer between vendors."""
        eventually(lambda: set(names) <= set(self.run('node', 'list').split()), lambda: self.run('node', 'list'))
