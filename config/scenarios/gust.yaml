format: 1
description: Flies a figure eight, and is thrown off it by a gust that is stronger than its force limit.
duration: 40

reference:
  rpy_deg: [0, 0, 30]
  figure_eight: {amplitude: 1, period: 20}

gust:
  at: 15
  duration: 1
  force: [0, 14, 0]
