# Heated sphere, taper and cylinder, axisymmetric
# Source: NAFEMS LE11, as quoted in other solvers' verification manuals. The second target is computed with an independent high-order finite-element program, not published.
mesh: geometry/le11.geo
model: axisymmetric
order: 2
material: {E: 210e3, nu: 0.3, alpha: 2.3e-4}
supports: [{group: ends, uy: 0}]
loads: [{temperature: x + y}]
probes: {A: [1, 0]}
expect:
  - {value: probes.A.syy, equals: -105, rtol: 0.015}
  - {value: probes.A.syy, equals: -105.6, rtol: 0.001}
