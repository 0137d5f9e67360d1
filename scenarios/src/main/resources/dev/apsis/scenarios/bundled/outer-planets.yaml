name: outer-planets
description: The Sun, the giant planets and Pluto for 100,000 years, with the error at round-off.
units: astronomical
bodies:
  - {preset: solar-system, only: [Sun, Jupiter, Saturn, Uranus, Neptune, Pluto]}
frame: barycentric
integrator: {type: gauss-legendre, step: 400 day}
duration: 100000 yr
limits: {energy: 1e-13}
