"""ros2 bag, and replay.launch.py."""
import csv
import json
import re

import pytest

from harness import eventually, require_ros
from interfaces import PACKAGE, TOPICS

require_ros()


def require_mcap(ros):
    if 'mcap' not in ros.run('bag', 'list', 'storage'):
        pytest.skip('rosbag2_storage_mcap is not installed')


def counts(ros, bag):
    rows = re.findall(r'Topic: (\S+) .*?Count: (\d+)', ros.run('bag', 'info', bag))
    return {topic: int(count) for topic, count in rows}


def await_stamp(ros, topic, condition):
    ros.echo(topic, TOPICS[topic], f'm.header.stamp.sec {condition}')


def seconds(ros, topic):
    return ros.echo(topic, TOPICS[topic])['header']['stamp']['sec']


@pytest.fixture(scope='module')
def bag(ros, tmp_path_factory):
    """At least four seconds of hover, recorded by the launch file's `ros2 bag record`."""
    folder = tmp_path_factory.mktemp('recorded') / 'bag'
    sensors = {'set': 'imu.rate=200', 'imu_topic': '/autopilot/imu'}
    with ros.launch('simulation', scenario='hover', use_sim_time=True, record=folder, **sensors) as launch:
        launch.expect("Subscribed to topic '/odometry'")
        ros.await_state('tracking')
        await_stamp(ros, '/odometry', f">= {seconds(ros, '/odometry') + 5}")
        assert launch.stop() == 0
    return folder


def test_the_recording_has_inputs_and_outputs(ros, bag):
    recorded = counts(ros, bag)
    topics = ['/odometry', '/wrench_meas', '/wrench_cmd', '/lle', '/jerk_cmd', '/safety_status', '/command/actuators']
    topics += ['/autopilot/imu', '/tf']
    assert [topic for topic in topics if recorded.get(topic, 0) < 100] == []


def test_the_layer_carries_on_when_a_bag_loops(ros, bag):
    player = ['bag', 'play', bag, '--loop', '--clock', '200', '--topics', '/odometry', '/wrench_meas']
    follow = ['topic', 'echo', '/jerk_cmd', TOPICS['/jerk_cmd'], '--field', 'header.stamp.sec']
    with ros.launch('safety_layer', use_sim_time=True), ros.start(*follow) as stamps, ros.start(*player):
        def seen():
            return [int(line) for line in stamps.output().splitlines()[:-1] if line.isdigit()]

        def steps_back():
            return sum(later < earlier for earlier, later in zip(seen(), seen()[1:]))

        eventually(lambda: steps_back() >= 2, seen)


def test_replay_keeps_recorded_outputs_apart(ros, bag):
    with ros.launch('replay', bag=bag, loop=True, imu_topic='/autopilot/imu'):
        ros.await_state('tracking')
        ros.echo('/autopilot/imu', TOPICS['/imu'])
        ros.echo('/recorded/command/actuators', TOPICS['/command/actuators'])
        publishers = ros.run('topic', 'info', '--verbose', '/command/actuators')
        assert 'Publisher count: 1' in publishers and 'Node name: allocation' in publishers


def test_a_pause_between_two_laps_does_not_stop_the_replay(ros, tmp_path):
    require_mcap(ros)
    silent_end = ['--set', 'duration=6', '--set', 'faults=[{kind: odometry_dropout, at: 3}]']
    ros.run('run', PACKAGE, 'omav', 'sim', 'hover', *silent_end, '--out', tmp_path / 'out')
    with ros.launch('replay', bag=tmp_path / 'out/bag', loop=True) as launch:
        next_lap = launch.expect(r'(?s)allocation]: failsafe.*?time went back.*?allocation]: (tracking|stopped)')
        assert next_lap[1] == 'tracking'


def test_replay_ends_with_the_bag(ros, bag, tmp_path):
    with ros.launch('replay', bag=bag, record=tmp_path / 'again') as launch:
        assert launch.wait() == 0
    assert counts(ros, tmp_path / 'again')['/jerk_cmd'] > 100


def test_a_recording_in_a_namespace_replays_as_it_was_flown(ros, tmp_path):
    arguments = {'namespace': 'uav1', 'vehicle': 'tilt_quad', 'profile': 'near_people'}
    with ros.launch('simulation', scenario='hover', use_sim_time=True, record=tmp_path / 'bag', **arguments) as launch:
        launch.expect("Subscribed to topic '/uav1/node_parameters'")
        flown = ros.await_state('tracking', '/uav1')['header']['stamp']['sec']
        ros.echo('/uav1/odometry', TOPICS['/odometry'], f'm.header.stamp.sec >= {flown + 4}')
        assert launch.stop() == 0

    ros.run('run', PACKAGE, 'omav', 'replay', tmp_path / 'bag', '--out', tmp_path / 'out')
    assert json.loads((tmp_path / 'out/summary.json').read_text())['profile'] == 'near_people'
    columns = next(csv.reader((tmp_path / 'out/trace.csv').read_text().splitlines()))
    assert sum(re.fullmatch(r'tilt_\d+', name) is not None for name in columns) == 4

    with ros.launch('replay', bag=tmp_path / 'bag', loop=True, **arguments):
        ros.await_state('tracking', '/uav1')


def test_replay_lists_the_odometry_topics_when_ours_is_missing(ros, bag):
    result = ros.attempt('launch', PACKAGE, 'replay.launch.py', f'bag:={bag}', 'odometry_topic:=/mocap')
    assert result.returncode != 0
    assert 'no odometry on /mocap; set odometry_topic to one of /odometry' in result.stdout + result.stderr


def test_ros2_bag_reads_what_omav_sim_writes(ros, tmp_path):
    require_mcap(ros)
    ros.run('run', PACKAGE, 'omav', 'sim', 'hover', '--out', tmp_path / 'out')
    ticks = len((tmp_path / 'out/trace.csv').read_text().splitlines()) - 1
    assert counts(ros, tmp_path / 'out/bag')['/command/actuators'] == pytest.approx(ticks, rel=0.01)
    with ros.start('bag', 'play', tmp_path / 'out/bag', '--loop'):
        ros.await_state('tracking')
