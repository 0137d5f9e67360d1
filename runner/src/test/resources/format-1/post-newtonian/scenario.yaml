# Resolved by Apsis: every choice is explicit.
format: 1
name: "post-newtonian"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "b", mass: 0.001, position: [0.4, 0, 0], velocity: [0, 2.000999750124922, 0]}
  - {name: "c", mass: 3.0e-4, position: [3.8, 0, 0], velocity: [0, 0.5257363257475427, 0]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
  - {type: post-newtonian, c: 100}
integrator: {type: adaptive, tolerance: 1.0e-8}
duration: 7.01
output: {every: 4, states: false}
track:
  - {body: "b", around: "star"}
  - {body: "c", around: "star"}
checkpoint: {every: 60 s}
