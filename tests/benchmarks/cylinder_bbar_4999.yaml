# Thick cylinder at nu = 0.4999, bbar
# Source: Lamé's closed form for a thick cylinder.
mesh: geometry/ring.geo
parameters: {a: 3, b: 9, nu: 0.4999, k: a^2*(1 + nu)/(1000*(b^2 - a^2))}
element: bbar
material: {E: 1000, nu: nu}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{group: bore, pressure: 1}]
probes: {bore: [a, 0]}
exact:
  ux: k*x*(b^2/(x^2 + y^2) + 1 - 2*nu)
  uy: k*y*(b^2/(x^2 + y^2) + 1 - 2*nu)
expect:
  - {value: probes.bore.ux, equals: 5.0623e-3, rtol: 0.002}
  - {value: probes.bore.syy, equals: (b^2 + a^2)/(b^2 - a^2), rtol: 0.01}
