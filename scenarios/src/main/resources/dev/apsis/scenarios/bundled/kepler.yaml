# Leapfrog keeps the energy bounded, but turns the Laplace-Runge-Lenz vector a little on every orbit.
# With --set integrator.type=wisdom-holman the orbit is exact.
name: kepler
description: One planet on an eccentric orbit, for about ten turns.
bodies:
  - {name: star, mass: 1}
  - name: planet
    mass: 0.001
    orbit: {around: star, a: 1, e: 0.5}
frame: barycentric
integrator: {type: leapfrog, step: 0.005}
duration: 60
output: {every: 0.1}
