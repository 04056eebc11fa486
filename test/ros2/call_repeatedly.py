"""SERVICE TYPE REQUEST: like `ros2 service call`, but keeps calling without waiting for an answer."""
import contextlib
import sys

import rclpy
import yaml
from rosidl_runtime_py import set_message_fields
from rosidl_runtime_py.utilities import get_service

name, type_name, fields = sys.argv[1:]
service_type = get_service(type_name)
request = service_type.Request()
set_message_fields(request, yaml.safe_load(fields))

rclpy.init()
node = rclpy.create_node('caller')
client = node.create_client(service_type, name)
node.create_timer(0.5, lambda: client.call_async(request))
with contextlib.suppress(KeyboardInterrupt):
    rclpy.spin(node)
