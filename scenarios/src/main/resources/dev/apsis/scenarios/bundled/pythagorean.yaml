# Burrau's problem (1913), solved by Szebehely and Peters (1967). The two heavier bodies pass within 4.138e-4
# at t = 15.83, and end as a binary while the lightest escapes.
name: pythagorean
description: Masses 3, 4 and 5 fall from the corners of a right triangle, until one is thrown out.
bodies:
  - {name: three, mass: 3, position: [1, 3]}
  - {name: four, mass: 4, position: [-2, -1]}
  - {name: five, mass: 5, position: [1, -1]}
integrator: {type: adaptive}
duration: 100
output: {every: 0.05}
track:
  - {body: four, around: five}
events:
  encounters: {distance: 0.05}
