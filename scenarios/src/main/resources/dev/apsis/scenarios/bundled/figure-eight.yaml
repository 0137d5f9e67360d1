# Found by Moore (1993), and proved to exist by Chenciner and Montgomery (2000). The period is 6.32591398292621.
name: figure-eight
description: Three equal masses chase each other along one figure of eight, for ten periods.
bodies:
  - {name: A, mass: 1, position: [0.97000435669734, -0.24308753153583], velocity: [0.46620368572052, 0.43236573046051]}
  - {name: B, mass: 1, position: [-0.97000435669734, 0.24308753153583], velocity: [0.46620368572052, 0.43236573046051]}
  - {name: C, mass: 1, position: [0, 0], velocity: [-0.93240737144104, -0.86473146092102]}
integrator: {type: kahan-li-8, step: 0.01}
duration: 63.2591398292621
track: []
limits: {energy: 1e-12}
