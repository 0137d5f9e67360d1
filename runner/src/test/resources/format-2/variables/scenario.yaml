# Resolved by Apsis: every choice is explicit.
format: 1
name: "variables"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "b", mass: 0.001, radius: 0.02, position: [0.9, 0, 0], velocity: [0, 0.01930400605046784, 1.1059257659512451]}
  - {name: "c", mass: 3.0e-4, position: [-0.5700255028859946, 2.0453036213387645, 0], velocity: [-0.6656645490575523, -0.15096883952982887, 0]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
  - {type: tides, k2: {b: 0.3}, time_lag: {b: 0.01}, inertia: {b: 0.25}, spin: {b: [1, 0, 3]}}
  - {type: mass-loss, tau: {star: 2000}}
  - {type: migration, source: star, tau_e: 500}
integrator: {type: wisdom-holman, step: 0.07, corrector: true}
duration: 9
output: {every: 2, states: true}
track:
  - {body: "b", around: "star"}
  - {body: "c", around: "star"}
checkpoint: {every: 60 s}
