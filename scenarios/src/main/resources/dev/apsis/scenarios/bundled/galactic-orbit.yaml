# A disc after Miyamoto and Nagai (1975) and a halo after Navarro, Frenk and White (1996), with round numbers near
# the Milky Way's. The disc conserves only the angular momentum about its axis.
name: galactic-orbit
description: A star like the Sun in a galaxy's disc and halo, typed as two fields.
units: {length: kpc, time: Myr, mass: msun}
bodies:
  - {name: star, position: [8.2, 0, 0.02], velocity: [-11 km/s, 232 km/s, 7 km/s]}
potentials:
  - type: field
    V: "-G*M / sqrt(x^2 + y^2 + (a + sqrt(z^2 + b^2))^2)"
    parameters: {M: 7e10, a: 3 kpc, b: 280 pc}
  - type: field
    V: "-G*M * log(1 + r/a) / r"
    parameters: {M: 5.5e11, a: 16 kpc}
integrator: {type: blanes-moan-6, step: 0.5 Myr}
duration: 3000 Myr
output: {every: 2 Myr}
limits: {energy: 1e-10}
