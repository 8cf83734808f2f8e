# Elliptic membrane
# Source: NAFEMS LE1, as quoted in other solvers' verification manuals.
mesh: geometry/le1.geo
model: plane_stress
order: 2
material: {E: 210e3, nu: 0.3}
supports: [{group: AB, ux: 0}, {group: CD, uy: 0}]
loads: [{group: BC, pressure: -10}]
probes: {D: [2000, 0]}
expect:
  - {value: probes.D.syy, equals: 92.7, rtol: 0.002}
