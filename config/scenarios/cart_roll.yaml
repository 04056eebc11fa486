format: 1
description: Pushes a cart that rolls freely.
duration: 30

surface:
  distance: 0.05
  stiffness: 300
  damping: 5

# A trolley on castors: it takes 2 N to start, and 3 N keep it at 0.2 m/s.
cart:
  mass: 10
  rolling_resistance: 0.02
  drag: 5

reference:
  moves:
    - {at: 0, duration: 2, offset: [0.06, 0, 0]}

pushes:
  - {at: 3, force: [3, 0, 0]}
