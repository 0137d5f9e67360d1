# Equal stars in Henon's units, where a Plummer sphere has the radius 3 pi / 16. The core collapses after some 17 half-mass
# relaxation times (Takahashi 1995), which is near t = 120 here. The binaries that form in it then drive the cluster apart.
name: core-collapse
description: The core of a cluster of 256 stars collapses, and forms binaries.
bodies:
  - {generate: plummer, count: 256, mass: 1, scale: 0.589, seed: 1}
integrator: {type: block-steps}
duration: 160
output: {every: 2}
measure:
  core: lagrange_radius(all, 0.05)
track: []
limits: {energy: 1e-4}
