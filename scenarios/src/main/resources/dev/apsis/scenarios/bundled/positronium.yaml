# The reduced mass is half an electron's, so the lowest Bohr orbit is twice as wide as hydrogen's
# and has half its energy: -1/4 hartree.
name: positronium
description: An electron and a positron on the lowest Bohr orbit, as classical charges.
units: atomic
bodies:
  - {name: positron, mass: 1, charge: 1}
  - name: electron
    mass: 1
    charge: -1
    orbit: {around: positron, a: 2, e: 0}
frame: barycentric
potentials:
  - type: coulomb
integrator: {type: kahan-li-8, step: 0.1}
duration: 130
limits: {energy: 1e-12}
