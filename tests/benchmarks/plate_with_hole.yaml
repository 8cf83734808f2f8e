# Finite plate with a hole
# Source: computed with an independent high-order finite-element program, not published.
mesh: geometry/hole.geo
parameters: {a: 10, side: 100, h: 0.5, far: 6}
order: 2
material: {E: 206900, nu: 0.29}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{group: top, traction: [0, 450]}]
probes: {hole: [10, 0], top: [0, 100]}
expect:
  - {value: probes.hole.ux, equals: -0.0212905, rtol: 2e-5}
  - {value: probes.top.uy, equals: 0.2095137, rtol: 2e-6}
  - {value: probes.hole.syy, equals: 1388.7, rtol: 0.001}
