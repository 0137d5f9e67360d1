# Fermi, Pasta, Ulam and Tsingou (1955) started a chain of nonlinear springs in its lowest mode, and expected the
# energy to spread over all modes. It passes through the next few and then returns, here after 47 periods.
name: fput-chain
description: A chain of nonlinear springs shows the Fermi-Pasta-Ulam-Tsingou recurrence.
bodies:
  - group: chain
    bodies:
      - {name: m0, mass: 1, position: [0, 0], fixed: true}
      - {name: m1, mass: 1, position: [1.19509, 0]}
      - {name: m2, mass: 1, position: [2.382683, 0]}
      - {name: m3, mass: 1, position: [3.55557, 0]}
      - {name: m4, mass: 1, position: [4.707107, 0]}
      - {name: m5, mass: 1, position: [5.83147, 0]}
      - {name: m6, mass: 1, position: [6.92388, 0]}
      - {name: m7, mass: 1, position: [7.980785, 0]}
      - {name: m8, mass: 1, position: [9.0, 0]}
      - {name: m9, mass: 1, position: [9.980785, 0]}
      - {name: m10, mass: 1, position: [10.92388, 0]}
      - {name: m11, mass: 1, position: [11.83147, 0]}
      - {name: m12, mass: 1, position: [12.707107, 0]}
      - {name: m13, mass: 1, position: [13.55557, 0]}
      - {name: m14, mass: 1, position: [14.382683, 0]}
      - {name: m15, mass: 1, position: [15.19509, 0]}
      - {name: m16, mass: 1, position: [16, 0], fixed: true}
potentials:
  - {type: formula, V: s^2/2 + alpha*s^3/3, let: {s: r - 1}, parameters: {alpha: 0.3}, pairs: {chain: chain}}
integrator: {type: yoshida-4, step: 0.04}
track: []
duration: 3200
output: {every: 2}
# The displacement in the first two modes
measure:
  first_mode: ((x(m1) - 1)*sin(1*pi/16) + (x(m2) - 2)*sin(2*pi/16) + (x(m3) - 3)*sin(3*pi/16) + (x(m4) - 4)*sin(4*pi/16)
    + (x(m5) - 5)*sin(5*pi/16) + (x(m6) - 6)*sin(6*pi/16) + (x(m7) - 7)*sin(7*pi/16) + (x(m8) - 8)*sin(8*pi/16)
    + (x(m9) - 9)*sin(9*pi/16) + (x(m10) - 10)*sin(10*pi/16) + (x(m11) - 11)*sin(11*pi/16) + (x(m12) - 12)*sin(12*pi/16)
    + (x(m13) - 13)*sin(13*pi/16) + (x(m14) - 14)*sin(14*pi/16) + (x(m15) - 15)*sin(15*pi/16)) / 8
  second_mode: ((x(m1) - 1)*sin(2*pi/16) + (x(m2) - 2)*sin(4*pi/16) + (x(m3) - 3)*sin(6*pi/16) + (x(m4) - 4)*sin(8*pi/16)
    + (x(m5) - 5)*sin(10*pi/16) + (x(m6) - 6)*sin(12*pi/16) + (x(m7) - 7)*sin(14*pi/16) + (x(m9) - 9)*sin(18*pi/16)
    + (x(m10) - 10)*sin(20*pi/16) + (x(m11) - 11)*sin(22*pi/16) + (x(m12) - 12)*sin(24*pi/16) + (x(m13) - 13)*sin(26*pi/16)
    + (x(m14) - 14)*sin(28*pi/16) + (x(m15) - 15)*sin(30*pi/16)) / 8
