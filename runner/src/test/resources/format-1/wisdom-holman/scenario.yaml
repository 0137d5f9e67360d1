# Resolved by Apsis: every choice is explicit.
format: 1
name: "binary"
description: ""
units: natural
bodies:
  - {name: "star", mass: 0.75, position: [-0.125, 0, 0], velocity: [0, -0.375, -0.21650635094610962]}
  - {name: "planet", mass: 0.25, position: [0.375, 0, 0], velocity: [0, 1.125, 0.6495190528383289]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: wisdom-holman, step: 0.02, corrector: true}
duration: 7.01
output: {every: 4, states: true}
track:
  - {body: "planet", around: "star"}
checkpoint: {every: 60 s}
events: {apsides: true}
chaos: megno
