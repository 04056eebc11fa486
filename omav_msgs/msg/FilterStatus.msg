# What the power filter saw and did in one pass.
# Arrays of six are x, y, z, roll, pitch, yaw in the body frame.

uint8[6] mode                              # TrackingError.MODE_*
float64[6] wrench_nominal                  # the command it was given: N, N m
float64[6] exponent                        # 1/s
float64[6] power                           # injected by the filtered command: W
float64[6] power_limit                     # W; reported even while it is not enforced
bool[6] power_active                       # the power limit changed the jerk
bool[6] input_active                       # the wrench limit changed the jerk
bool[6] jerk_active                        # the jerk is at its limit
float64[6] power_slack                     # by how much the power constraint gave way: W/s
float64[6] input_slack                     # by how much the wrench constraint gave way: N^2/s, (N m)^2/s
float64[6] external_wrench                 # the momentum observer's estimate: N, N m
