# Largest Lyapunov exponents of the tracking error: negative while it converges, positive while it diverges.
# Arrays of six are x, y, z, roll, pitch, yaw in the body frame.

std_msgs/Header header                     # stamp of the odometry sample that drives this pass

float64[6] exponent                        # low-passed: 1/s
TrackingError tracking                     # the error they describe, so that the filter never pairs two passes
