# The body would reach the centre at t = pi / sqrt(8) = 1.1107207345, as 'apsis orbit free-fall' shows.
# The run ends just before that.
name: free-fall
description: A fall from rest straight towards a point mass.
bodies:
  - {name: centre, mass: 1}
  - {name: stone, position: [1, 0]}
integrator: {type: adaptive}
duration: 1.1
limits: {energy: 1e-11}
