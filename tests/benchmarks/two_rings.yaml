# Two bonded rings under pressure
# Source: Lamé's solution in each ring, with the pressure q between them from equal displacement.
mesh: geometry/two_rings.geo
parameters:
  {a: 1, b: 2, c: 3, E1: 1000, nu1: 0.3, E2: 5000, nu2: 0.2,
   k1: (1 + nu1)/(E1*(b^2 - a^2)), k2: (1 + nu2)/(E2*(c^2 - b^2)),
   q: 2*k1*a^2*(1 - nu1)/(k1*((1 - 2*nu1)*b^2 + a^2) + k2*((1 - 2*nu2)*b^2 + c^2))}
order: 2
materials: [{group: inner, E: E1, nu: nu1}, {group: outer, E: E2, nu: nu2}]
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{group: bore, pressure: 1}]
probes: {in: {at: [b, 0], group: inner}, out: {at: [b, 0], group: outer}}
expect:
  - {value: probes.in.sxx, equals: -q, rtol: 0.001}
  - {value: probes.out.sxx, equals: -q, rtol: 0.001}
  - {value: probes.in.syy, equals: (2*a^2 - q*(a^2 + b^2))/(b^2 - a^2), atol: 3e-4}
  - {value: probes.out.syy, equals: q*(b^2 + c^2)/(c^2 - b^2), rtol: 0.001}
