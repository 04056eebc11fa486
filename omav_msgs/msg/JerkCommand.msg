# The filtered command.
# Arrays of six are x, y, z, roll, pitch, yaw in the body frame.

std_msgs/Header header                     # stamp of the odometry sample that drives this pass

float64[6] jerk                            # N/s, N m/s
float64[6] wrench                          # its integral, so that a lost message causes no drift: N, N m
float64[6] bias                            # estimated model error, which allocation subtracts: N, N m
FilterStatus filter

# What allocation last reported. A restarted allocation learns from this that the vehicle is in the air.
bool last_armed
float64[6] last_tilt                       # rad
float64 last_status_age                    # s; negative if it has never reported
