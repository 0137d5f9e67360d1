# Kozai (1962) and Lidov (1962): from a nearly round orbit at inclination i, the eccentricity rises to
# sqrt(1 - 5/3 cos^2 i), which is 0.84 here, and falls again. Watch e and the inclination in orbits.csv.
name: kozai
description: A distant star makes a planet trade inclination for eccentricity, again and again.
units: astronomical
bodies:
  - {name: star, mass: 1}
  - name: planet
    mass: 1 mearth
    orbit: {around: star, a: 1, e: 0.01, inclination: 65, periapsis_argument: 90}
  - name: companion
    mass: 1
    orbit: {around: star, a: 20}
frame: barycentric
integrator: {type: adaptive}
duration: 30000 yr
track:
  - {body: planet, around: star}
