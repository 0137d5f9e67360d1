# For "apsis sweep". The alpha particle's first y is the impact parameter b, and Rutherford's formula is
# tan(angle / 2) = ke q1 q2 / (2 E b), with the angle and E in the centre-of-mass frame. The particle starts so far
# out that its path is all but the asymptote.
name: scattering
description: The deflection of 5 MeV alpha particles by a gold nucleus, against the impact parameter.
units: {length: fm, time: 1e-21 s, mass: u}
bodies:
  - {name: gold, mass: 196.923, charge: 79 e}
  - name: alpha
    mass: 4.0015
    charge: 2 e
    position: [-1e6, 20]
    velocity: [15528 km/s, 0]
potentials:
  - type: coulomb
integrator: {type: adaptive}
duration: 130000
output: {every: 1000}
limits: {energy: 1e-10}
sweep:
  vary:
    bodies.alpha.position.1: {from: 2, to: 200, count: 100}
