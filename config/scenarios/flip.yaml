format: 1
description: Holds its position through a full turn in roll, then one in pitch.
duration: 42

reference:
  moves:
    - {at: 0, duration: 20, turn_deg: [360, 0, 0]}
    - {at: 20, duration: 20, turn_deg: [0, 360, 0]}
