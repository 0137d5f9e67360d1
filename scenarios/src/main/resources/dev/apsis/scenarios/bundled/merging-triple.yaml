# Alone, the inner pair of black holes would need a hundred billion time units to merge. The third drives it to a high
# eccentricity, and gravitational waves at its close passes then shrink it until the two touch.
name: merging-triple
description: A third black hole makes a binary merge by gravitational waves.
bodies:
  - group: binary
    bodies:
      - {name: A, mass: 1, radius: 2e-4}
      - {name: B, mass: 0.8, radius: 1.6e-4, orbit: {around: A, a: 1, e: 0.1, inclination: 98, periapsis_argument: 60}}
  - {name: C, mass: 2, orbit: {around: binary, a: 7, e: 0.2}}
frame: barycentric
potentials:
  - type: kepler
  - {type: post-newtonian, c: 400}
  - {type: gravitational-waves, c: 400}
events: {collisions: merge}
integrator: {type: adaptive}
duration: 400
measure:
  periapsis: a(B, A) * (1 - e(B, A))
