# 'apsis orbit space-station' gives 92.13 minutes a turn, at 7,680.5 m/s.
name: space-station
description: A circular orbit 386 km above a spherical Earth, for one day.
units: si
bodies:
  - {name: Earth, mass: 1 mearth, radius: 6371 km}
  - name: station
    mass: 420 tonne
    orbit: {around: Earth, a: 6757 km, e: 0, inclination: 51.6}
integrator: {type: kahan-li-8, step: 30 s}
duration: 1 day
limits: {energy: 1e-12}
