# Osculating ecliptic elements from JPL's Small-Body Database. They give a period of 97,941 sidereal years
# (97,943 of 365.25 days); the often quoted 70,000 is not that of these elements.
name: hyakutake
description: Comet Hyakutake rounds the Sun in 1996, on an ellipse that is very nearly a parabola.
units: astronomical
epoch: JD 2450157.5
bodies:
  - {name: Sun, mass: 1}
  - name: Hyakutake
    orbit:
      around: Sun
      q: 0.2302235310262354
      e: 0.9998916470450123
      inclination: 124.9220493922234
      node: 188.045131992156
      periapsis_argument: 130.1751209780967
      periapsis_time: JD 2450204.894144996
integrator: {type: adaptive}
duration: 120 day
