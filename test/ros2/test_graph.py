"""ros2 node and ros2 topic."""
import pytest

from harness import eventually, require_ros
from interfaces import LATCHED_TOPICS, NODES, PERIODIC_TOPICS, TICK_TOPICS, TOPICS

require_ros()

pytestmark = pytest.mark.usefixtures('flight')

PARAMETER_SERVICES = [
    'describe_parameters', 'get_parameter_types', 'get_parameters', 'list_parameters', 'set_parameters',
    'set_parameters_atomically',
]


@pytest.mark.parametrize('node, subscribed, published', [
    ('pose_tracking', '/odometry', '/pose_error'),
    ('wrench_tracking', '/wrench_meas', '/wrench_cmd'),
    ('lle_estimator', '/tracking_error', '/lle'),
    ('power_filter', '/wrench_cmd', '/jerk_cmd'),
    ('allocation', '/jerk_cmd', '/command/actuators'),
    ('simulator', '/command/actuators', '/odometry'),
])
def test_node_info_shows_what_a_node_owns(ros, node, subscribed, published):
    ros.await_nodes([f'/{node}'])
    last = {}

    def discovered():
        """A node's name arrives before its endpoints do."""
        last['info'] = ros.attempt('node', 'info', f'/{node}').stdout
        return all(f'{name}:' in last['info'] for name in [subscribed, published, *PARAMETER_SERVICES])

    eventually(discovered, lambda: last['info'])
    subscribers, rest = last['info'].split('Publishers:')
    publishers, services = rest.split('Service Servers:')
    assert f' {subscribed}: {TOPICS[subscribed]}' in subscribers
    assert f' {published}: {TOPICS[published]}' in publishers
    assert [name for name in PARAMETER_SERVICES if f'/{node}/{name}:' not in services] == []


def test_topic_list_shows_every_topic_with_its_type(ros):
    ros.await_nodes([f'/{node}' for node in [*NODES, 'simulator']])
    listed = dict(line.split(' ', 1) for line in ros.run('topic', 'list', '-t').splitlines())
    assert {topic: listed.get(topic) for topic in TOPICS} == {topic: f'[{name}]' for topic, name in TOPICS.items()}


@pytest.mark.parametrize('topic', PERIODIC_TOPICS | LATCHED_TOPICS)
def test_echo_decodes(ros, topic):
    message = ros.echo(topic, TOPICS[topic], latched=topic in LATCHED_TOPICS)
    if topic in TICK_TOPICS:
        assert message['header']['stamp']['sec'] > 0
    else:
        assert any(message.values())


@pytest.mark.parametrize('topic', PERIODIC_TOPICS)
def test_hz_measures(ros, topic):
    with ros.start('topic', 'hz', topic) as meter:
        assert float(meter.expect(r'average rate: ([\d.]+)\n')[1]) > 0


def test_the_rotors_carry_the_weight(ros):
    command = ros.echo('/command/actuators', TOPICS['/command/actuators'])
    assert (len(command['position']), len(command['velocity'])) == (6, 12)
    assert sum(7.2e-6 * speed ** 2 for speed in command['velocity']) == pytest.approx(4.58 * 9.81, rel=0.1)
