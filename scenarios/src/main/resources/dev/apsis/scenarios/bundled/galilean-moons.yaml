# The masses and the mean elements at J2000 are from JPL's tables of planetary satellites. They serve here as osculating
# elements in one plane of reference, and Jupiter's flattening is left out, so this is no ephemeris.
name: galilean-moons
description: The four large moons of Jupiter, disturbed by each other and by the Sun.
units: astronomical
bodies:
  - {name: Sun, mass: 1}
  - group: jovian
    orbit: {around: Sun, a: 5.2029, e: 0.0484, inclination: 3.1}
    bodies:
      - {name: Jupiter, gm: 126686532 km^3/s^2}
      - name: Io
        gm: 5959.92 km^3/s^2
        orbit: {around: Jupiter, a: 421800 km, e: 0.004, periapsis_argument: 49.1, mean_anomaly: 330.9}
      - name: Europa
        gm: 3202.71 km^3/s^2
        orbit: {around: Jupiter, a: 671100 km, e: 0.009, inclination: 0.5, node: 184, periapsis_argument: 45, mean_anomaly: 345.4}
      - name: Ganymede
        gm: 9887.83 km^3/s^2
        orbit: {around: Jupiter, a: 1070400 km, e: 0.001, inclination: 0.2, node: 58.5, periapsis_argument: 198.3, mean_anomaly: 324.8}
      - name: Callisto
        gm: 7179.28 km^3/s^2
        orbit: {around: Jupiter, a: 1882700 km, e: 0.007, inclination: 0.3, node: 309.1, periapsis_argument: 43.8, mean_anomaly: 87.4}
frame: barycentric
integrator: {type: wisdom-holman, step: 2 h}
duration: 200 yr
measure:
  laplace_angle: 180 + degrees(wrap(mean_longitude(Io) - 3*mean_longitude(Europa) + 2*mean_longitude(Ganymede) - pi))
