# Two planets just outside the 3:2 resonance. Their transits come early and late in turn, over a super-period of
# 1 / |3 / 15.2 - 2 / 10| = 380 days (Lithwick, Xie and Wu 2012). The xy plane is that of the sky.
name: transit-timing
description: Two planets near a resonance shift each other's transits.
units: astronomical
bodies:
  - {name: star, mass: 1, radius: 1 rsun}
  - {name: b, mass: 5 mearth, orbit: {around: star, jacobi: true, period: 10, e: 0.02, inclination: 89.5}}
  - {name: c, mass: 8 mearth, orbit: {around: star, jacobi: true, period: 15.2, e: 0.01, inclination: 90, mean_longitude: 130}}
integrator: {type: wisdom-holman, step: 0.25 day}
duration: 4 yr
events:
  transits: {star: star}
