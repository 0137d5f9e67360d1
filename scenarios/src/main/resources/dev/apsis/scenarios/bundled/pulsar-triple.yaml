# PSR J0337+1715, with the masses, periods and eccentricities of Ransom et al. (2014), Nature 505, 520.
# The two orbits lie in one plane to a hundredth of a degree, which is the xy plane here. The phases are arbitrary.
name: pulsar-triple
description: A pulsar and a white dwarf in a close pair, with a second white dwarf around both.
units: astronomical
bodies:
  - group: pair
    bodies:
      - {name: pulsar, mass: 1.4378}
      - {name: inner, mass: 0.19751, orbit: {around: pulsar, period: 1.6294018, h: 6.8567e-4, k: -9.171e-5}}
  - {name: outer, mass: 0.4101, orbit: {around: pair, period: 327.25754, h: 0.035186, k: -0.003462}}
frame: barycentric
integrator: {type: wisdom-holman, step: 0.05 day}
duration: 100 yr
