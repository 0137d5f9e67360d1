# Resolved by Apsis: every choice is explicit.
format: 1
name: "after-mergers"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "b", mass: 0.001, radius: 0.02, position: [0.9, 0, 0], velocity: [0, 1.1060942294598795, 0]}
  - {name: "c", mass: 3.0e-4, position: [-0.5700255028859946, 2.0453036213387645, 0], velocity: [-0.6656645490575523, -0.15096883952982887, 0]}
  - {name: "rock", mass: 1.0e-5, position: [0, 0.02, 0.9], velocity: [0, 0, -1]}
  - {name: "stone", mass: 2.0e-5, position: [0.01, 0, -2], velocity: [0, 0, 0.5]}
  - {name: "runaway", mass: 1.0e-5, position: [3, 0, 1], velocity: [3, 0, 0]}
  - {name: "dust", mass: 0, position: [0, 0, 3.5], velocity: [0, 0, -0.3]}
  - {name: "late", mass: 0, position: [0, 3, 1], velocity: [0, 0.9, 0]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: wisdom-holman, step: 0.02, corrector: true}
duration: 7.01
output: {every: 4, states: false}
track:
  - {body: "b", around: "star"}
checkpoint: {every: 60 s}
events: {collisions: merge, escape: {distance: 9}, apsides: true}
chaos: megno
