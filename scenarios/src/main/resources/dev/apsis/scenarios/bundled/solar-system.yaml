name: solar-system
description: The Sun and eight planets for 100,000 years, from JPL's DE405.
units: astronomical
bodies:
  - {preset: solar-system}
integrator: {type: wisdom-holman, step: 4 day}
duration: 100000 yr
limits: {energy: 1e-11}
