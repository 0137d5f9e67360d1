# 'apsis orbit geostationary' finds the radius that this period needs: 42,164.17 km.
name: geostationary
description: A satellite that circles the Earth once in a sidereal day.
units: si
bodies:
  - {name: Earth, mass: 1 mearth, radius: 6371 km}
  - name: satellite
    orbit: {around: Earth, period: 86164.0905 s, e: 0}
integrator: {type: kahan-li-8, step: 10 min}
duration: 10 day
limits: {energy: 1e-12}
