# The atoms start near the icosahedron of least energy, with speeds that leave it solid at about 15 K.
name: argon-cluster
description: Thirteen argon atoms that vibrate under the Lennard-Jones law.
units: {length: nm, time: ps, mass: amu}
bodies:
  - {name: Ar1, mass: 39.948, position: [0, 0, 0], velocity: [0.01, 0.1, -0.07]}
  - {name: Ar2, mass: 39.948, position: [0, 0.194, 0.314], velocity: [0.08, -0.02, -0.02]}
  - {name: Ar3, mass: 39.948, position: [0.194, 0.314, 0], velocity: [0.15, 0.01, -0]}
  - {name: Ar4, mass: 39.948, position: [0.314, 0, 0.194], velocity: [0.06, 0.09, -0]}
  - {name: Ar5, mass: 39.948, position: [0, 0.194, -0.314], velocity: [0.05, -0.08, -0.03]}
  - {name: Ar6, mass: 39.948, position: [0.194, -0.314, 0], velocity: [-0.04, -0.11, -0.12]}
  - {name: Ar7, mass: 39.948, position: [-0.314, 0, 0.194], velocity: [-0.13, -0.02, -0.01]}
  - {name: Ar8, mass: 39.948, position: [0, -0.194, 0.314], velocity: [-0.03, 0.01, -0.11]}
  - {name: Ar9, mass: 39.948, position: [-0.194, 0.314, 0], velocity: [-0.01, 0.02, 0.06]}
  - {name: Ar10, mass: 39.948, position: [0.314, 0, -0.194], velocity: [-0.07, -0.03, -0.16]}
  - {name: Ar11, mass: 39.948, position: [0, -0.194, -0.314], velocity: [-0.04, -0.18, -0.11]}
  - {name: Ar12, mass: 39.948, position: [-0.194, -0.314, 0], velocity: [0.09, -0.18, 0.06]}
  - {name: Ar13, mass: 39.948, position: [-0.314, 0, -0.194], velocity: [0.03, -0.02, 0.04]}
frame: barycentric
potentials:
  - {type: lennard-jones, epsilon: 0.01032 eV, sigma: 0.3405 nm}
integrator: {type: blanes-moan-4, step: 0.02 ps}
duration: 200 ps
output: {every: 0.2 ps}
track: []
limits: {energy: 1e-7}
