# Fits two giant planets to the radial velocities of their star. Try: apsis fit fit-velocities
# The data are made up: this model with the values below, plus 20 m/s and Gaussian noise of 2 m/s.
#   b: 0.9 mjupiter, period 60, mean_longitude 40, h 0.1, k 0.05
#   c: 1.8 mjupiter, period 210, mean_longitude 250, h -0.1, k 0.15
name: fit-velocities
description: The orbits of two giant planets, fitted to made-up radial velocities.
units: astronomical
bodies:
  - {name: star, mass: 1}
  - {name: b, mass: 1 mjupiter, orbit: {around: star, jacobi: true, inclination: 90, period: 60.2, mean_longitude: 30, h: 0, k: 0}}
  - {name: c, mass: 1 mjupiter, orbit: {around: star, jacobi: true, inclination: 90, period: 205, mean_longitude: 240, h: 0, k: 0}}
integrator: {type: wisdom-holman, step: 1 day}
fit:
  free:
    - bodies.{b,c}.{mass,orbit.period,orbit.mean_longitude,orbit.h,orbit.k}
  data:
    - radial_velocity: star
      unit: m/s
      jitter: 2
      columns: [time, value]
      rows: [
        [27.5, 10.96], [29.5, 16.39], [44.5, 102.39], [45.6, 109.17], [51.1, 131.39], [52.1, 133.03], [67.3, 87.42],
        [87.6, 22.31], [96.8, 35.07], [111.4, 66.25], [117.8, 59.16], [128.6, -8.35], [137.9, -54.98], [140.7, -61.96],
        [145.1, -60.31], [151.9, -48.71], [156.9, -36.16], [204.5, -61.00], [205.3, -58.21], [205.8, -58.96], [209.4, -47.66],
        [222.9, 33.53], [227.8, 57.98], [240.1, 91.48], [310.8, 22.76], [317.1, -15.22], [367.5, -26.32], [380.3, -76.47],
        [414.3, 29.80], [421.2, 26.73], [428.4, 1.68], [447.1, 3.52], [475.2, 142.82], [499.0, 33.48], [505.8, 18.53],
        [507.1, 20.89], [524.0, 46.14], [548.0, -1.60], [555.0, -47.06], [570.6, -56.74], [620.1, -65.73], [622.5, -63.98],
        [652.1, 80.11], [658.0, 98.16], [668.8, 77.39], [694.7, 64.39], [710.4, 109.11], [717.9, 101.94], [755.4, -17.44],
        [766.1, 12.91], [766.5, 18.78], [771.4, 30.27], [796.0, -66.03], [811.3, -59.97], [839.4, 36.46], [854.6, -14.14],
        [867.5, 7.51], [887.3, 118.48], [888.7, 123.98], [894.3, 140.66],
      ]
