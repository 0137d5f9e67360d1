# Jupiter is on a circle, so each comet keeps its Jacobi constant while its orbit jumps at every pass.
name: comets
description: Jupiter scatters five hundred comets that cross its orbit.
units: astronomical
bodies:
  - {name: Sun, mass: 1, radius: 1 rsun}
  - {name: Jupiter, mass: 1 mjupiter, radius: 1 rjupiter, orbit: {around: Sun, a: 5.2}}
  - {generate: belt, group: comet, count: 500, around: Sun, a: [4, 7], e: [0.3, 0.6], inclination: [0, 15]}
frame: barycentric
integrator: {type: hybrid, step: 50 day}
events: {collisions: merge, escape: {distance: 200 au}}
duration: 8000 yr
output: {every: 62.5 yr}
