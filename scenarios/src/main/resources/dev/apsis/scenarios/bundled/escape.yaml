# With e = 1 the energy is zero, so the speed at the start is the escape speed: 11,186 m/s.
name: escape
description: A probe leaves the Earth's surface on a parabola, at exactly the escape speed.
units: si
bodies:
  - {name: Earth, mass: 1 mearth}
  - name: probe
    orbit: {around: Earth, q: 6371 km, e: 1}
integrator: {type: adaptive}
duration: 1 day
limits: {energy: 1e-12}
