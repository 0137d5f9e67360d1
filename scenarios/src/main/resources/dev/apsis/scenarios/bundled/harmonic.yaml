# Besides the inverse square, only this force closes every orbit: here x = cos t and y = sin(t) / 2.
name: harmonic
description: A mass on a spring traces an ellipse centred on its anchor.
bodies:
  - {name: anchor, mass: 1, fixed: true}
  - {name: bob, mass: 1, position: [1, 0], velocity: [0, 0.5]}
potentials:
  - {type: harmonic, k: 1}
integrator: {type: blanes-moan-6, step: 0.05}
duration: 60
output: {every: 0.1}
limits: {energy: 1e-12}
