"""The node on ROS's side: a motor that reaches half of the speed that it is asked for."""

import rclpy
from rclpy.qos import qos_profile_sensor_data
from rover_msgs.msg import Wheel
from rover_msgs.srv import Brake


def follow(wheel: Wheel) -> None:
    wheel.header.frame_id = "axle"
    wheel.speed /= 2
    publisher.publish(wheel)


def brake(request: Brake.Request, response: Brake.Response) -> Brake.Response:
    response.outcome = f"braked with {request.force} N"
    return response


rclpy.init()
node = rclpy.create_node("motor")
publisher = node.create_publisher(Wheel, "actual", qos_profile_sensor_data)
node.create_subscription(Wheel, "wanted", follow, 10)
node.create_service(Brake, "brake", brake)
rclpy.spin(node)
