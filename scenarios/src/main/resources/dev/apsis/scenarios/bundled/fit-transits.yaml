# Weighs two planets near the 3:2 resonance by the times of their transits. Try: apsis fit fit-transits
# The data are made up: this model with the values below, plus Gaussian noise of 0.0002 day.
#   b: 5 mearth, period 10, transit_time 3
#   c: 8 mearth, period 15.2, transit_time 7, h -0.015, k 0.01
name: fit-transits
description: The masses of two planets, fitted to made-up transit times.
units: astronomical
bodies:
  - {name: star, mass: 1}
  - {name: b, mass: 3 mearth, orbit: {around: star, jacobi: true, inclination: 90, period: 10, transit_time: 3}}
  - {name: c, mass: 3 mearth, orbit: {around: star, jacobi: true, inclination: 90, period: 15.2, transit_time: 7, h: 0, k: 0}}
integrator: {type: wisdom-holman, step: 0.2 day}
fit:
  free:
    - bodies.{b,c}.{mass,orbit.period,orbit.transit_time}
    - bodies.c.orbit.{h,k}
  data:
    - transits: star
      jitter: 0.0002
      columns: [body, time]
      rows: [
        [b, 3.00028], [b, 23.00069], [b, 43.00186], [b, 63.00152], [b, 83.00208], [b, 103.00325], [b, 123.00422],
        [b, 143.00811], [b, 163.01182], [b, 183.01765], [b, 203.02618], [b, 223.03233], [b, 243.04263], [b, 263.05360],
        [b, 283.06034], [b, 303.07015], [b, 323.07795], [b, 343.08176], [b, 363.08717], [b, 383.08976], [b, 403.09079],
        [b, 423.09323], [b, 443.09248], [b, 463.09263], [b, 483.09404], [b, 503.09419], [b, 523.09691], [b, 543.10047],
        [b, 563.10503], [b, 583.11244], [b, 603.11873], [b, 623.12811], [b, 643.13965], [b, 663.14646], [b, 683.15617],
        [b, 703.16532], [b, 723.16912], [b, 743.17564], [c, 6.99971], [c, 37.39956], [c, 67.80006], [c, 98.20012],
        [c, 128.59878], [c, 158.99517], [c, 189.38894], [c, 219.77843], [c, 250.16755], [c, 280.55569], [c, 310.94568],
        [c, 341.33797], [c, 371.73368], [c, 402.13158], [c, 432.53091], [c, 462.93154], [c, 493.33140], [c, 523.72939],
        [c, 554.12509], [c, 584.51795], [c, 614.90767], [c, 645.29595], [c, 675.68414], [c, 706.07477], [c, 736.46773],
      ]
