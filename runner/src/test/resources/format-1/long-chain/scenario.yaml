# Resolved by Apsis: every choice is explicit.
format: 1
name: "long-chain"
description: ""
units: natural
bodies:
  - {name: "star", mass: 1, radius: 0.05, position: [0, 0, 0], velocity: [0, 0, 0]}
  - {name: "p3", mass: 2.0e-5, position: [-1.4525979117613605, -1.6856318966123864, 0], velocity: [0.51118148924289, -0.4270160161746166, 0]}
  - {name: "p0", mass: 2.0e-5, position: [0.98, 0, 0], velocity: [0, 1.0202142632100095, 0]}
  - {name: "p10", mass: 2.0e-5, position: [8.420803099933671, 10.693160155440433, 0.18664980480104199], velocity: [-0.2116509122536579, 0.17200999181711124, 0.0030024455754698517]}
  - {name: "p1", mass: 2.0e-5, position: [0.2415908222061549, 1.2717134306467526, 0.022197840502025393], velocity: [-0.861833129756566, 0.18121706318770323, 0.003163155604042268]}
  - {name: "p2", mass: 2.0e-5, position: [-1.559085916395292, 0.7271493980767184, 0.025392616516300193], velocity: [-0.3253718948560408, -0.6814038971618575, -0.023795148423567797]}
  - {name: "p4", mass: 2.0e-5, position: [1.6650800233625282, -2.277521980224045, -0.03975429404025339], velocity: [0.47780662888987047, 0.36104981892429605, 0.00630214803164479]}
  - {name: "p5", mass: 2.0e-5, position: [3.2772286614163484, 1.5967973767307644, 0.05576139311784248], velocity: [-0.22747311678191556, 0.47666689143122226, 0.016645574640017653]}
  - {name: "p9", mass: 2.0e-5, position: [9.19124771122843, -4.900268876057861, 0], velocity: [0.14450340266416223, 0.2771826117817342, 0]}
  - {name: "p6", mass: 2.0e-5, position: [-1.1919004621068146, 4.70013557381805, 0], velocity: [-0.4412849149432774, -0.10279973722996225, 0]}
  - {name: "p7", mass: 2.0e-5, position: [-6.399581395939491, 0.10732900965291635, 0.0018734348321729466], velocity: [-0.0066966094446835895, -0.3911847759965587, -0.006828155663950184]}
  - {name: "p8", mass: 2.0e-5, position: [-2.288943572029771, -7.868754377661923, -0.27478295780951284], velocity: [0.3362856974262225, -0.09070317832670151, -0.003167424782515632]}
potentials:
  - {type: kepler, softening: 0, method: direct, opening_angle: 0.5}
integrator: {type: wisdom-holman, step: 0.2, corrector: true}
duration: 7.01
output: {every: 4, states: false}
track:
  - {body: "p3", around: "star"}
  - {body: "p0", around: "star"}
  - {body: "p10", around: "star"}
  - {body: "p1", around: "star"}
  - {body: "p2", around: "star"}
  - {body: "p4", around: "star"}
  - {body: "p5", around: "star"}
  - {body: "p9", around: "star"}
  - {body: "p6", around: "star"}
  - {body: "p7", around: "star"}
  - {body: "p8", around: "star"}
checkpoint: {every: 60 s}
