# Manufactured solution on an unstructured mesh
# Source: u = (sin x cos y, cos x sin y) is a gradient, so the body force is 2 (lambda + 2 mu) u.
mesh: geometry/ring.geo
parameters: {a: 1, b: 3, h: 0.05, lambda: 0.4, mu: 0.4}
order: 2
material: {E: 1, nu: 0.25}
exact: {ux: &ux sin(x)*cos(y), uy: &uy cos(x)*sin(y)}
supports: [{where: 1, ux: *ux, uy: *uy}]
loads: [{body: [2*(lambda + 2*mu)*sin(x)*cos(y), 2*(lambda + 2*mu)*cos(x)*sin(y)]}]
probes: {A: [2, 0.5]}
expect:
  - {value: probes.A.ux, equals: sin(2)*cos(0.5), rtol: 1e-4}
  - {value: probes.A.sxy, equals: -2*mu*sin(2)*sin(0.5), rtol: 0.001}
