# Resolved by Apsis: every choice is explicit.
# Chose the integrator wisdom-holman, because the bodies keep to separate orbits around 'star'.
# Chose a step of 0.2, because it resolves the periapsis of 'b' around 'star' (time scale 0.814).
format: 1
name: "megno-each"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "b", mass: 0.001, radius: 0.02, position: [0.9, 0, 0], velocity: [0, 0.01930400605046784, 1.1059257659512451]}
  - {name: "c", mass: 3.0e-4, position: [-0.5700255028859946, 2.0453036213387645, 0], velocity: [-0.6656645490575523, -0.15096883952982887, 0]}
  - {name: "belt-1", mass: 0, position: [-0.021912484436171997, -3.1129171812158773, 0], velocity: [0.5667611561115178, -0.003989552014830561, 0]}
  - {name: "belt-2", mass: 0, position: [-0.5840145297514765, 3.4971793380031957, 0], velocity: [-0.5238196917169401, -0.08747572868462161, 0]}
  - {name: "belt-3", mass: 0, position: [1.4441573767164446, 3.014635246426905, 0], velocity: [-0.49327540318975643, 0.23630298660960658, 0]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: wisdom-holman, step: 0.2, corrector: true, automatic: {type: wisdom-holman, step: 0.2}}
duration: 9
output: {every: 2, states: true}
track:
  - {body: "b", around: "star"}
  - {body: "c", around: "star"}
  - {body: "belt-1", around: "star"}
  - {body: "belt-2", around: "star"}
  - {body: "belt-3", around: "star"}
checkpoint: {every: 60 s}
chaos: megno-each
