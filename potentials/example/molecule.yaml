name: molecule
description: Two atoms that vibrate and turn on a Morse bond.
bodies:
  - {name: A, mass: 1, position: [-0.7, 0], velocity: [0, -0.2]}
  - {name: B, mass: 1, position: [0.7, 0], velocity: [0, 0.2]}
potentials:
  - {type: morse, depth: 2, length: 1.1, width: 0.6}
integrator: {type: blanes-moan-6, step: 0.02}
duration: 50
limits: {energy: 1e-10}
