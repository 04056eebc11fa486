# `robust` with an energy tank in place of the Lyapunov law, to compare the two on your task.
/**/power_filter:
  ros__parameters:
    policy: tank
    tank: {capacity: 2.0, drain_rate: 1.0}
