# Resolved by Apsis: every choice is explicit.
# Chose a step of 0.05, because it resolves the periapsis of 'moon' around 'b' (time scale 0.0894).
format: 1
name: "moon-and-transits"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "b", mass: 0.001, radius: 0.02, position: [0.9, 0, 0], velocity: [0, 0.01930400605046784, 1.1059257659512451]}
  - {name: "c", mass: 3.0e-4, position: [-0.5700255028859946, 2.0453036213387645, 0], velocity: [-0.6656645490575523, -0.15096883952982887, 0]}
  - {name: "moon", mass: 1.0e-6, position: [0.92, 0, 0], velocity: [0, 0.24302257926243875, 1.1059257659512451]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: aba-10-6-4, step: 0.05, automatic: {step: 0.05}}
duration: 9
output: {every: 2, states: true}
track:
  - {body: "b", around: "star"}
  - {body: "c", around: "star"}
  - {body: "moon", around: "b"}
checkpoint: {every: 60 s}
measure: {gap: "distance(b, c)"}
events: {transits: {star: star}, when: [{name: section, zero_of: "y(c)"}]}
