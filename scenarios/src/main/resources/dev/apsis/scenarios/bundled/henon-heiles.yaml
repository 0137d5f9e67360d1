# Henon and Heiles (1964), at their energy of 1/8, where islands of order lie in a chaotic sea. This star is in the
# sea. For an island, start at y = 0.1 with vx = 0.49058, which is the same energy.
name: henon-heiles
description: A star in the Henon-Heiles potential draws its surface of section.
bodies:
  - {name: star, mass: 1, position: [0, -0.1], velocity: [0.489217, 0]}
potentials:
  - {type: field, V: (x^2 + y^2)/2 + x^2*y - y^3/3}
integrator: {type: blanes-moan-6, step: 0.2}
duration: 40000
measure:
  y: y(star)
  vy: vy(star)
events:
  when:
    - {name: section, zero_of: x(star), direction: rising}
