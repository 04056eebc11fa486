"""A node on bare Cyclone DDS, as on a flight computer without ROS 2, seen from a computer that has it."""
import subprocess

import pytest

from harness import Process, require_ros
from interfaces import REPOSITORY, TOPICS

require_ros()


@pytest.fixture(scope='module')
def bare_node(ros, tmp_path_factory):
    build = tmp_path_factory.mktemp('native')
    bare = {name: ros.environment[name] for name in ['PATH', 'ROS_DOMAIN_ID']}
    if subprocess.run(['cmake', '-S', REPOSITORY / 'omav_safety_layer/native', '-B', build], env=bare).returncode != 0:
        pytest.skip('Cyclone DDS 0.10 is not installed outside ROS 2')
    subprocess.run(['cmake', '--build', build], env=bare, check=True)
    bare |= {'OMAV_TRANSPORT': 'cyclone', 'LD_LIBRARY_PATH': build}
    with Process([ros.program('pose_tracking'), '--ros-args', '-r', '__ns:=/bare'], bare) as node:
        node.expect('ready on cyclonedds')
        ros.await_nodes(['/bare/pose_tracking'])
        yield node


def test_it_joins_the_graph_without_being_told_the_distribution(ros, bare_node):
    assert '/bare/odometry: nav_msgs/msg/Odometry' in ros.run('node', 'info', '/bare/pose_tracking')


def test_topics_pass_both_ways(ros, bare_node):
    sample = '{header: auto, pose: {pose: {position: {z: 1.5}, orientation: {w: 1}}}}'
    with ros.start('topic', 'pub', '--rate', 10, '/bare/odometry', TOPICS['/odometry'], sample):
        assert ros.echo('/bare/pose_error', TOPICS['/pose_error'])['pose_world']['position']['z'] == 1.5


def test_parameters_are_served(ros, bare_node):
    if ros.environment['RMW_IMPLEMENTATION'] != 'rmw_cyclonedds_cpp':
        pytest.skip('services do not cross between DDS vendors')
    assert 'successful' in ros.run('param', 'set', '/bare/pose_tracking', 'stiffness.x', '12.5')
    assert '12.5' in ros.run('param', 'get', '/bare/pose_tracking', 'stiffness.x')
