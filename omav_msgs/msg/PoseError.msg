# How far the vehicle is from its reference, and what the pose controller would do about it.
# Arrays of six are x, y, z, roll, pitch, yaw in the body frame. Errors are actual minus reference.

std_msgs/Header header                     # stamp of the odometry sample that drives this pass

geometry_msgs/Pose pose_world              # the accepted sample, ENU
geometry_msgs/Twist twist_body             # the accepted sample, FLU
geometry_msgs/Pose reference_pose_world
geometry_msgs/Twist reference_twist_world
geometry_msgs/Vector3 position_jump_world  # lasting jumps of the odometry so far, which the error leaves out: m

float64[6] error                           # m, rad
float64[6] velocity_error                  # m/s, rad/s
float64[6] reference_acceleration          # m/s^2, rad/s^2
float64[6] wrench                          # the pose controller's command, without gravity: N, N m
float64[6] stiffness                       # the gains behind that command: N/m, N m/rad
float64[6] damping                         # N s/m, N m s/rad
