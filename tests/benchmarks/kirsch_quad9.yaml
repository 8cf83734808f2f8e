# Hole in an infinite plate under tension, quad9
# Source: Kirsch's closed form, prescribed on the outer edges.
mesh: geometry/hole.geo
parameters: {nu: 0.3, kappa: 3 - 4*nu, mu: 1000/(2*(1 + nu))}
order: 2
material: {E: 1000, nu: nu}
# With a = T = 1, cos 3t = x (x^2 - 3 y^2) / r^3 and sin 3t = y (3 x^2 - y^2) / r^3.
exact:
  ux: &ux x/(8*mu)*((kappa + 1)*(1 + 2/(x^2 + y^2)) + 2*(x^2 - 3*y^2)*(x^2 + y^2 - 1)/(x^2 + y^2)^3)
  uy: &uy y/(8*mu)*(kappa - 3 + 2*(1 - kappa)/(x^2 + y^2) + 2*(3*x^2 - y^2)*(x^2 + y^2 - 1)/(x^2 + y^2)^3)
supports:
  - {group: left, ux: 0}
  - {group: bottom, uy: 0}
  - {group: [right, top], ux: *ux, uy: *uy}
probes: {crown: [0, 1], side: [1, 0]}
expect:
  - {value: probes.crown.sxx, equals: 3, rtol: 0.001}
  - {value: probes.side.syy, equals: -1, rtol: 0.002}
  - {value: probes.side.ux, equals: 3*(kappa + 1)/(8*mu), rtol: 0.0002}
