# The deflection follows tan(angle / 2) = ke q1 q2 / (2 E b), with E the energy of the relative motion:
# about 98 degrees for this impact parameter b of 20 fm.
name: rutherford
description: A 5 MeV alpha particle scatters off a gold nucleus.
units: {length: fm, time: 1e-21 s, mass: u}
bodies:
  - {name: gold, mass: 196.923, charge: 79 e}
  - name: alpha
    mass: 4.0015
    charge: 2 e
    position: [-2000, 20]
    velocity: [15528 km/s, 0]
potentials:
  - type: coulomb
integrator: {type: adaptive}
duration: 260
limits: {energy: 1e-12}
