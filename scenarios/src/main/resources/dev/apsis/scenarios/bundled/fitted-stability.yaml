# For "apsis sweep". The rows are the samples.csv of "apsis fit fit-transits --samples 16", rounded. For a fit of your own, give that
# file as 'members'. MEGNO tends to 2 where a sample is regular.
name: fitted-stability
description: Whether the samples of a fit to two planets' transits are regular or chaotic.
units: astronomical
bodies:
  - {name: star, mass: 1}
  - {name: b, mass: 5 mearth, orbit: {around: star, jacobi: true, inclination: 90, period: 10, transit_time: 3}}
  - {name: c, mass: 8 mearth, orbit: {around: star, jacobi: true, inclination: 90, period: 15.2, transit_time: 7, h: -0.015, k: 0.01}}
integrator: {type: wisdom-holman, step: 0.4 day}
duration: 200 yr
output: {every: 2 yr}
chaos: megno
measure: {e_b: "e(b, star)"}
sweep:
  members:
    columns: [bodies.b.mass, bodies.b.orbit.period, bodies.b.orbit.transit_time,
              bodies.c.mass, bodies.c.orbit.period, bodies.c.orbit.transit_time, bodies.c.orbit.h, bodies.c.orbit.k]
    rows:
      - [1.5039e-5, 9.999965, 3.00000, 2.4331e-5, 15.200014, 7.00003, -0.01489, 0.01013]
      - [1.4986e-5, 10.000005, 2.99992, 2.3794e-5, 15.200020, 6.99990, -0.01523, 0.01008]
      - [1.5133e-5, 9.999979, 3.00004, 2.4281e-5, 15.200015, 6.99992, -0.01494, 0.01000]
      - [1.5706e-5, 9.999940, 2.99997, 2.5226e-5, 15.200055, 6.99992, -0.01411, 0.00991]
      - [1.6332e-5, 9.999918, 2.99997, 2.6053e-5, 15.200103, 6.99970, -0.01336, 0.00972]
      - [1.4569e-5, 10.000001, 2.99997, 2.3457e-5, 15.199992, 6.99996, -0.01553, 0.01027]
      - [1.5718e-5, 9.999956, 2.99995, 2.5198e-5, 15.200037, 7.00000, -0.01411, 0.00976]
      - [1.5876e-5, 9.999950, 3.00001, 2.5424e-5, 15.200057, 6.99972, -0.01391, 0.00973]
      - [1.5503e-5, 9.999956, 3.00007, 2.4932e-5, 15.200040, 6.99980, -0.01444, 0.00987]
      - [1.5966e-5, 9.999917, 3.00011, 2.5774e-5, 15.200068, 6.99979, -0.01373, 0.00981]
      - [1.4896e-5, 9.999995, 3.00005, 2.3914e-5, 15.200000, 6.99989, -0.01524, 0.01004]
      - [1.6063e-5, 9.999913, 3.00002, 2.5846e-5, 15.200080, 6.99984, -0.01367, 0.00981]
      - [1.5511e-5, 9.999952, 2.99996, 2.4993e-5, 15.200036, 6.99985, -0.01435, 0.00989]
      - [1.6498e-5, 9.999899, 3.00002, 2.6489e-5, 15.200095, 6.99981, -0.01309, 0.00962]
      - [1.4577e-5, 10.000007, 3.00005, 2.3472e-5, 15.199980, 6.99999, -0.01562, 0.01015]
      - [1.5561e-5, 9.999949, 3.00008, 2.4979e-5, 15.200050, 6.99988, -0.01435, 0.00993]
