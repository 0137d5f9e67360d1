# Resolved by Apsis: every choice is explicit.
format: 1
name: "hybrid"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "b", mass: 0.001, radius: 0.02, position: [0.9, 0, 0], velocity: [0, 0.01930400605046784, 1.1059257659512451]}
  - {name: "c", mass: 3.0e-4, position: [-0.5700255028859946, 2.0453036213387645, 0], velocity: [-0.6656645490575523, -0.15096883952982887, 0]}
  - {name: "rock", mass: 1.0e-5, small: true, position: [0, 0.02, 0.9], velocity: [0, 0, -1]}
  - {name: "belt-1", mass: 0, position: [-0.007902015765090142, -1.122571049076602, 0], velocity: [0.9437934129772043, -0.00664356205735811, 0]}
  - {name: "belt-2", mass: 0, position: [-0.19916036411059662, 1.1926064760977133, 0], velocity: [-0.8969994791863886, -0.14979521448375874, 0]}
  - {name: "belt-3", mass: 0, position: [0.5048483370889294, 1.0538557747415944, 0], velocity: [-0.8342884989314274, 0.39966489858749954, 0]}
  - {name: "belt-4", mass: 0, position: [0.9527830944647481, -0.8513114481978367, 0], velocity: [0.5894449247681083, 0.6597035205223567, 0]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: hybrid, step: 0.07, hill_radii: 3}
duration: 9
output: {every: 2, states: true}
track:
  - {body: "b", around: "star"}
  - {body: "c", around: "star"}
  - {body: "rock", around: "star"}
  - {body: "belt-1", around: "star"}
  - {body: "belt-2", around: "star"}
  - {body: "belt-3", around: "star"}
  - {body: "belt-4", around: "star"}
checkpoint: {every: 60 s}
events: {collisions: merge, escape: {distance: 30}}
