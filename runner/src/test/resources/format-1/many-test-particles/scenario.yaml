# Resolved by Apsis: every choice is explicit.
format: 1
name: "many-test-particles"
description: ""
units: natural
bodies:
  - {file: bodies.csv}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: wisdom-holman, step: 0.2, corrector: true}
duration: 7.01
output: {every: 4, states: false}
track:
  - {body: "giant", around: "star"}
checkpoint: {every: 60 s}
events: {escape: {distance: 9}}
