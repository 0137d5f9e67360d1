# Each star moves on its own ellipse about the centre of mass. Their separation moves on one with a = 20 au,
# as a single body of the reduced mass, 2/3 of the Sun's, would.
name: binary-star
description: Stars of two solar masses and one, for about ten turns around each other.
units: astronomical
bodies:
  - {name: A, mass: 2}
  - name: B
    mass: 1
    orbit: {around: A, a: 20, e: 0.6}
frame: barycentric
integrator: {type: kahan-li-8, step: 20 day}
duration: 500 yr
limits: {energy: 1e-12}
