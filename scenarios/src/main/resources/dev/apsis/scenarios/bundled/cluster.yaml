name: cluster
description: A thousand stars in equilibrium, under softened gravity summed directly.
bodies:
  - {generate: plummer, count: 1000, mass: 1, scale: 1, seed: 1}
potentials:
  - {type: kepler, softening: 0.05}
integrator: {type: leapfrog, step: 0.005}
duration: 10
output: {every: 0.1}
track: []
limits: {energy: 1e-4}
