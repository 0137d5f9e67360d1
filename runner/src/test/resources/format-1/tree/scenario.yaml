# Resolved by Apsis: every choice is explicit.
format: 1
name: "tree"
description: ""
units: natural
bodies:
  - {file: bodies.csv}
potentials:
  - {type: kepler, softening: 0.2, method: tree, opening_angle: 0.5}
integrator: {type: leapfrog, step: 0.02}
duration: 7.01
output: {every: 4, states: false}
track:
  - {body: "star-2", around: "star-1"}
  - {body: "star-3", around: "star-1"}
  - {body: "star-4", around: "star-1"}
  - {body: "star-5", around: "star-1"}
  - {body: "star-6", around: "star-1"}
  - {body: "star-7", around: "star-1"}
  - {body: "star-8", around: "star-1"}
  - {body: "star-9", around: "star-1"}
  - {body: "star-10", around: "star-1"}
  - {body: "star-11", around: "star-1"}
  - {body: "star-12", around: "star-1"}
  - {body: "star-13", around: "star-1"}
  - {body: "star-14", around: "star-1"}
  - {body: "star-15", around: "star-1"}
  - {body: "star-16", around: "star-1"}
  - {body: "star-17", around: "star-1"}
  - {body: "star-18", around: "star-1"}
  - {body: "star-19", around: "star-1"}
  - {body: "star-20", around: "star-1"}
  - {body: "star-21", around: "star-1"}
  - {body: "star-22", around: "star-1"}
  - {body: "star-23", around: "star-1"}
  - {body: "star-24", around: "star-1"}
  - {body: "star-25", around: "star-1"}
  - {body: "star-26", around: "star-1"}
  - {body: "star-27", around: "star-1"}
  - {body: "star-28", around: "star-1"}
  - {body: "star-29", around: "star-1"}
  - {body: "star-30", around: "star-1"}
  - {body: "star-31", around: "star-1"}
  - {body: "star-32", around: "star-1"}
  - {body: "star-33", around: "star-1"}
checkpoint: {every: 60 s}
