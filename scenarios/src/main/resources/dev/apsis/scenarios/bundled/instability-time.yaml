# For "apsis sweep". Each member ends when two planets come within a mutual Hill radius. That time grows about
# exponentially with the spacing (Chambers, Wetherill and Boss 1996), with dips near resonances.
name: instability-time
description: How long three close planets last, over the places of the outer two.
units: astronomical
bodies:
  - {name: star, mass: 1}
  - {name: b, mass: 1e-5, orbit: {around: star, a: 1}}
  - {name: c, mass: 1e-5, orbit: {around: star, a: 1.1, mean_anomaly: 140}}
  - {name: d, mass: 1e-5, orbit: {around: star, a: 1.21, mean_anomaly: 250}}
integrator: {type: hybrid, step: 15 day}
duration: 2000 yr
output: {every: 500 yr}
events:
  encounters: {hill_radii: 1, action: stop}
sweep:
  vary:
    bodies.c.orbit.a: {from: 1.04, to: 1.1, count: 21}
    bodies.d.orbit.a: {from: 1.13, to: 1.21, count: 17}
