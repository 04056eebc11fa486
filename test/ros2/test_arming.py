"""What starts the rotors under safety_layer.launch.py, and what does not."""
import os
import re
import signal
import time

import pytest

from harness import eventually, require_ros
from interfaces import TOPICS

require_ros()

# 4.58 kg, N
WEIGHT = 44.9

# Far longer than auto_arm or a resumption takes, s
QUIET_S = 3

# A vehicle that was flying has landed once it has been still for 5 s.
SETTLED_S = 6

# After a kill, Fast DDS may need a second announcement, 3 s later, to find the other nodes.
DISCOVERY_S = 7.0

# A busy computer must not be taken for a dead node or a blind vehicle.
PATIENT = '/**/allocation:\n  ros__parameters:\n    odometry_timeout: 2.0\n    upstream_timeout: 2.0\n'


@pytest.fixture
def patient(tmp_path):
    file = tmp_path / 'patient.yaml'
    file.write_text(PATIENT)
    return file


def bench(ros, *options):
    return ros.script('bench.py', *options)


def thrusts(vehicle):
    """Of every command that the vehicle has had, N."""
    return [float(value) for value in re.findall(r'thrust (\S+)\n', vehicle.output())]


def await_thrust(vehicle, condition):
    eventually(lambda: any(map(condition, thrusts(vehicle)[-1:])), lambda: thrusts(vehicle)[-10:])


def assert_rotors_stay_off(vehicle):
    before = len(thrusts(vehicle))
    time.sleep(QUIET_S)
    assert set(thrusts(vehicle)[before:]) <= {0}


def arm(ros, data=True):
    return ros.run('service', 'call', '/allocation/arm', 'std_srvs/srv/SetBool', f'{{data: {data}}}')


def await_arming(ros, answer='success=True'):
    eventually(lambda: answer in arm(ros), lambda: arm(ros))


def await_flight(ros, vehicle):
    """Thrust alone comes sooner: at the end of the spool, or before power_filter has discovered allocation."""
    await_thrust(vehicle, lambda thrust: thrust > WEIGHT)
    ros.echo('/jerk_cmd', TOPICS['/jerk_cmd'], 'm.last_armed')


def kill_and_await_respawn(launch, program):
    started = rf'\[{program}-\d+\]: process started with pid \[(\d+)\]'
    pids = re.findall(started, launch.output())
    os.kill(int(pids[-1]), signal.SIGKILL)
    eventually(lambda: len(re.findall(started, launch.output())) > len(pids), launch.output)


def test_a_dump_from_a_simulation_neither_arms_a_vehicle_nor_stops_its_clock(ros, tmp_path):
    dump = tmp_path / 'dump.yaml'
    with ros.launch('simulation', scenario='hover', use_sim_time=True, single_process=True):
        ros.await_nodes(['/allocation'])
        dump.write_text(ros.run('param', 'dump', '/allocation'))
    assert 'auto_arm: true' in dump.read_text() and 'use_sim_time: true' in dump.read_text()

    with bench(ros) as vehicle, ros.launch('safety_layer', params_file=dump, single_process=True) as launch:
        ros.echo('/jerk_cmd', TOPICS['/jerk_cmd'])
        ros.await_state('disarmed')
        time.sleep(QUIET_S)
        assert thrusts(vehicle) == []
        assert 'False' in ros.run('param', 'get', '/allocation', 'use_sim_time')
        assert 'ignoring auto_arm' in launch.output() and 'ignoring use_sim_time' in launch.output()


def test_no_file_arms_a_vehicle_in_a_namespace(ros, tmp_path):
    file = tmp_path / 'vehicle.yaml'
    file.write_text('/left/allocation:\n  ros__parameters:\n    auto_arm: true\n')
    with ros.launch('safety_layer', namespace='left', params_file=file, single_process=True) as launch:
        launch.expect('ignoring auto_arm')
        ros.await_nodes(['/left/allocation'])
        assert 'False' in ros.run('param', 'get', '/left/allocation', 'auto_arm')


def test_simulated_time_without_a_clock_does_not_arm(ros):
    with bench(ros) as vehicle, ros.launch('safety_layer', use_sim_time=True, single_process=True):
        ros.echo('/jerk_cmd', TOPICS['/jerk_cmd'])
        await_arming(ros, 'there is no /clock')
        assert thrusts(vehicle) == []


def test_auto_arm_skips_that_check_and_the_watchdogs_still_work(ros, patient):
    with ros.launch('safety_layer', params_file=patient, use_sim_time=True, single_process=True, auto_arm=True) as run:
        with bench(ros) as vehicle:
            await_thrust(vehicle, lambda thrust: thrust > 0.9 * WEIGHT)
            run.expect('the clock stands still')
        run.expect('failsafe: no usable odometry')


def test_a_second_launch_stays_silent_and_one_disarm_stops_both(ros, patient):
    with bench(ros) as vehicle, ros.launch('safety_layer', params_file=patient, single_process=True) as first:
        await_arming(ros)
        ros.run('service', 'call', '/pose_tracking/take_off', 'std_srvs/srv/Trigger')
        await_thrust(vehicle, lambda thrust: thrust > 0.9 * WEIGHT)

        with ros.launch('safety_layer', params_file=patient, single_process=True) as second:
            ros.echo('/diagnostics', TOPICS['/diagnostics'], 'any("another allocation" in s.message for s in m.status)')
            time.sleep(QUIET_S)
            assert min(thrusts(vehicle)[-200:]) > 0.5 * WEIGHT
            assert 'flying on' not in second.output() and 'giving up' not in first.output()

            assert 'success=True' in arm(ros, False)
            await_thrust(vehicle, lambda thrust: thrust == 0)
            assert_rotors_stay_off(vehicle)
            assert 'another allocation is alive' in arm(ros)


def test_one_process_that_respawns_in_the_air_warns_and_arms_at_full_thrust(ros, patient):
    arguments = {'params_file': patient, 'single_process': True, 'auto_arm': True}
    with bench(ros, '--aloft') as vehicle, ros.launch('safety_layer', **arguments) as launch:
        await_thrust(vehicle, lambda thrust: thrust > 0.9 * WEIGHT)

        kill_and_await_respawn(launch, 'omav_node')
        launch.expect('it may be in the air')
        silent_from = len(thrusts(vehicle))
        time.sleep(QUIET_S)
        assert len(thrusts(vehicle)) == silent_from

        await_arming(ros)
        eventually(lambda: len(thrusts(vehicle)) > silent_from + 20, launch.output)
        assert min(thrusts(vehicle)[silent_from:][:20]) > 0.8 * WEIGHT


@pytest.mark.parametrize('program', ['allocation', 'omav_node'])
def test_a_respawn_after_a_disarm_does_not_arm_itself_again(ros, patient, program):
    arguments = {'params_file': patient, 'single_process': program == 'omav_node', 'auto_arm': True}
    with bench(ros) as vehicle, ros.launch('safety_layer', **arguments) as launch:
        await_thrust(vehicle, lambda thrust: thrust > 0.9 * WEIGHT)
        arm(ros, False)
        await_thrust(vehicle, lambda thrust: thrust == 0)
        stopped_from = len(thrusts(vehicle))

        kill_and_await_respawn(launch, program)
        ros.await_state('disarmed')
        assert_rotors_stay_off(vehicle)
        assert set(thrusts(vehicle)[stopped_from:]) <= {0}


def test_a_respawned_allocation_resumes_with_the_mounting_from_tf(ros, tmp_path):
    file = tmp_path / 'vehicle.yaml'
    file.write_text(PATIENT + '    resume_window: 30.0\n')
    with bench(ros, '--camera') as vehicle, ros.launch('safety_layer', params_file=file) as launch:
        ros.echo('/odometry_frames', TOPICS['/odometry_frames'], 'm.mounting.translation.x == 0.2', latched=True)
        await_arming(ros)
        ros.run('service', 'call', '/pose_tracking/take_off', 'std_srvs/srv/Trigger')
        await_flight(ros, vehicle)

        kill_and_await_respawn(launch, 'allocation')
        launch.expect('restarted in flight')
        presence = ros.echo('/allocation_presence', TOPICS['/allocation_presence'], 'm.armed')
        assert presence['mounting']['translation']['x'] == 0.2


def test_an_allocation_that_restarts_late_is_silent_and_spools_once_armed(ros, tmp_path):
    """Its file is spoilt for a while, so each respawn is refused. That must not end the launch."""
    file = tmp_path / 'vehicle.yaml'
    settings = PATIENT + f'    resume_window: {DISCOVERY_S}\n'
    file.write_text(settings)
    with bench(ros) as vehicle, ros.launch('safety_layer', params_file=file, auto_arm=True) as launch:
        await_flight(ros, vehicle)
        file.write_text(settings + '    vehicle.mass: -1.0\n')
        kill_and_await_respawn(launch, 'allocation')
        launch.expect('error: .*vehicle.mass')
        time.sleep(DISCOVERY_S)
        silent_from = len(thrusts(vehicle))
        file.write_text(settings)

        launch.expect('restarted too long after')
        time.sleep(SETTLED_S)
        assert len(thrusts(vehicle)) == silent_from

        await_arming(ros)
        eventually(lambda: len(thrusts(vehicle)) > silent_from, launch.output)
        assert thrusts(vehicle)[silent_from] < 0.2 * WEIGHT
