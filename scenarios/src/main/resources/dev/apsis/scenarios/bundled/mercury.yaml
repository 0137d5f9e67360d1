# Relativity turns Mercury's perihelion by 43 arcseconds a century. The other planets, left out here, add 532.
name: mercury
description: The perihelion of Mercury, with relativity.
units: astronomical
bodies:
  - {preset: solar-system, only: [Sun, Mercury]}
frame: barycentric
potentials:
  - type: kepler
  - {type: relativity, source: Sun}
integrator: {type: wisdom-holman, step: 1 day}
duration: 100 yr
output: {every: 0.2 yr}
limits: {energy: 1e-12}
