format: 1
description: Pushes on a cart, which is then pulled away for good.
duration: 45

surface:
  distance: 0.05
  stiffness: 300
  damping: 5

cart:
  leave_at: 30
  leave_speed: 1

reference:
  moves:
    # One centimetre further than the gap, so that the tool touches under pose control.
    - {at: 0, duration: 2, offset: [0.06, 0, 0]}

pushes:
  - {at: 3, force: [3, 0, 0]}
  - {at: 10, force: [5, 0, 0]}
  - {at: 20, force: [4, 0, 0]}
