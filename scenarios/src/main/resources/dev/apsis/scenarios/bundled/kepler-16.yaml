# Masses, radii and osculating Jacobi elements from Doyle et al. (2011), Science 333, 1602. The xy plane is that of the sky.
name: kepler-16
description: A planet of Saturn's mass circles both stars of an eclipsing binary.
units: astronomical
bodies:
  - {name: A, mass: 0.6897, radius: 0.6489 rsun}
  - name: B
    mass: 0.20255
    radius: 0.22623 rsun
    orbit: {around: A, period: 41.07922, e: 0.15944, inclination: 90.3401, periapsis_argument: 263.464, mean_longitude: 92.352}
  - name: b
    mass: 0.333 mjupiter
    radius: 0.7538 rjupiter
    orbit: {around: [A, B], period: 228.776, e: 0.0069, inclination: 90.0322, node: 0.003, periapsis_argument: 318, mean_longitude: 106.51}
frame: barycentric
integrator: {type: wisdom-holman, step: 1 day}
duration: 500 yr
