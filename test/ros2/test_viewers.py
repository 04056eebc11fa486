"""The viewers' files name only topics and fields that exist. This needs no ROS 2."""
import ast
import json
import re
from xml.etree import ElementTree

import pytest

from interfaces import REPOSITORY, TOPICS

CONFIG = REPOSITORY / 'config'
FIELD = re.compile(r'^([\w/]+)(?:\[(\d*)\])?\s+([a-z]\w*)', re.MULTILINE)
NUMBER = re.compile(r'(float|u?int)\d+|bool')


def fields(message_type):
    """Each field's type and, for an array, what is between its brackets."""
    root = REPOSITORY if message_type.startswith('omav_msgs/') else REPOSITORY / 'omav_safety_layer/Ros/Definitions'
    lines = FIELD.findall((root / f'{message_type}.msg').read_text())
    return {name: (field_type, length) for field_type, length, name in lines}


def topic_of(series):
    return max((topic for topic in TOPICS if series.startswith(f'{topic}/')), key=len)


def is_number(series):
    """Whether a path such as /lle/exponent[0] leads to a number."""
    current = TOPICS[topic_of(series)]
    for name, index in re.findall(r'/(\w+)(?:\[(\d+)\])?', series.removeprefix(topic_of(series))):
        field_type, length = fields(current).get(name, (None, ''))
        if field_type is None or (length and not (index and int(index) < int(length))):
            return False
        package, _, short_name = field_type.rpartition('/')
        current = f"{package or current.split('/')[0]}/msg/{short_name}"
    return bool(NUMBER.fullmatch(short_name))


@pytest.mark.parametrize('series', ['/lle/exponents[0]', '/lle/exponent[6]', '/lle/exponent', '/lle/tracking'])
def test_a_wrong_path_is_noticed(series):
    assert not is_number(series)


def test_plotjuggler_subscribes_to_what_it_plots():
    layout = ElementTree.parse(CONFIG / 'plotjuggler.xml')
    curves = [curve.get('name') for curve in layout.iter('curve')]
    assert [curve for curve in curves if not is_number(curve)] == []
    assert {topic_of(curve) for curve in curves} == set(layout.find('.//selected_topics').get('value').split(';'))


def test_plotjuggler_offers_to_stream_and_so_keeps_its_curves():
    layout = ElementTree.parse(CONFIG / 'plotjuggler.xml')
    assert layout.find('previouslyLoaded_Streamer').get('name') == layout.find('Plugins/plugin').get('ID')


def test_rqt_plots_numbers():
    plugins = json.loads((CONFIG / 'omav.perspective').read_text())['groups']['pluginmanager']['groups']
    plots = [plugin for name, plugin in plugins.items() if 'rqt_plot' in name]
    curves = [curve for plot in plots for curve in ast.literal_eval(plot['groups']['plugin']['keys']['topics']['repr'])]
    assert curves and [curve for curve in curves if not is_number(curve)] == []


def test_each_rviz_display_gets_the_type_that_it_draws():
    drawn = {
        'rviz_default_plugins/Grid': None,
        'rviz_default_plugins/Odometry': 'nav_msgs/msg/Odometry',
        'rviz_default_plugins/RobotModel': 'std_msgs/msg/String',
        'rviz_default_plugins/Wrench': 'geometry_msgs/msg/WrenchStamped',
    }
    view = pytest.importorskip('yaml').safe_load((CONFIG / 'omav.rviz').read_text())
    for display in view['Visualization Manager']['Displays']:
        topic = display.get('Topic') or display.get('Description Topic')
        assert (topic and TOPICS[f"/{topic['Value']}"]) == drawn[display['Class']]
