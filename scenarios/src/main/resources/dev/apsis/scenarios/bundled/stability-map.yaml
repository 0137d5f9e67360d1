# For "apsis sweep". MEGNO tends to 2 on a regular orbit and grows on a chaotic one. Chaos fills the map where
# resonances with Jupiter overlap, and spares a notch at 3:2 (3.97 au). The edges of 2:1 (3.28 au) are a faint V.
name: stability-map
description: Where an asteroid's orbit is chaotic, over its size and eccentricity.
units: astronomical
bodies:
  - {name: Sun, mass: 1}
  - name: Jupiter
    mass: 9.548e-4
    orbit: {around: Sun, a: 5.203, e: 0.048}
  - name: asteroid
    orbit: {around: Sun, a: 3.1, e: 0.1, mean_anomaly: 60}
integrator: {type: wisdom-holman, step: 50 day}
duration: 2000 yr
output: {every: 100 yr}
chaos: megno
sweep:
  vary:
    bodies.asteroid.orbit.a: {from: 3, to: 4.1, count: 56}
    bodies.asteroid.orbit.e: {from: 0, to: 0.4, count: 21}
