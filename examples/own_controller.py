#!/usr/bin/env python3
"""Your own controller under the safety layer: publish wrench_cmd, and the layer filters it.

    ros2 launch omav_safety_layer simulation.launch.py own_controller:=true
    ros2 run omav_safety_layer own_controller.py
"""
import contextlib

import rclpy
from geometry_msgs.msg import Vector3, WrenchStamped
from omav_msgs.msg import PoseError
from rclpy.executors import ExternalShutdownException
from rclpy.node import Node
from rclpy.qos import QoSProfile, ReliabilityPolicy

# By axis of the body frame: x, y, z, roll, pitch, yaw.
INERTIA = [4.58, 4.58, 4.58, 0.10, 0.10, 0.18]
STIFFNESS = [20.0, 20.0, 20.0, 5.0, 5.0, 5.0]
DAMPING = [8.0, 8.0, 8.0, 1.0, 1.0, 1.3]


class OwnController(Node):
    """A spring and damper. It leaves out gravity, which the layer adds."""

    def __init__(self) -> None:
        super().__init__('own_controller')
        self.publisher = self.create_publisher(WrenchStamped, 'wrench_cmd', 1)
        newest_only = QoSProfile(depth=1, reliability=ReliabilityPolicy.BEST_EFFORT)
        self.create_subscription(PoseError, 'pose_error', self.control, newest_only)

    def control(self, pose: PoseError) -> None:
        wrench = INERTIA * pose.reference_acceleration - STIFFNESS * pose.error - DAMPING * pose.velocity_error
        command = WrenchStamped(header=pose.header)
        command.wrench.force = Vector3(x=wrench[0], y=wrench[1], z=wrench[2])
        command.wrench.torque = Vector3(x=wrench[3], y=wrench[4], z=wrench[5])
        self.publisher.publish(command)


if __name__ == '__main__':
    rclpy.init()
    with contextlib.suppress(KeyboardInterrupt, ExternalShutdownException):
        rclpy.spin(OwnController())
