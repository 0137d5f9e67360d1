# Resolved by Apsis: every choice is explicit.
format: 1
name: "test-particle-clocks"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "b", mass: 0.001, radius: 0.02, position: [0.9, 0, 0], velocity: [0, 0.01930400605046784, 1.1059257659512451]}
  - {name: "c", mass: 3.0e-4, position: [-0.5700255028859946, 2.0453036213387645, 0], velocity: [-0.6656645490575523, -0.15096883952982887, 0]}
  - {name: "comet", mass: 0, position: [0.14999999999999997, 0, 0], velocity: [0, 3.559026084010437, 0]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: adaptive, tolerance: 1.0e-8}
duration: 9
output: {every: 2, states: true}
track:
  - {body: "b", around: "star"}
  - {body: "c", around: "star"}
  - {body: "comet", around: "star"}
checkpoint: {every: 60 s}
