# Ring with a steady radial flow of heat, in plane strain
# Source: Timoshenko and Goodier's closed form for a logarithmic temperature.
mesh: geometry/ring.geo
parameters:
  {a: 3, b: 9, L: ln(b/a), k: 1e-5*2e5*100/(2*(1 - 0.3)*L), hoop: k*(1 - 2*b^2*L/(b^2 - a^2))}
order: 2
material: {E: 2e5, nu: 0.3, alpha: 1e-5}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{temperature: 100*ln(b/sqrt(x^2 + y^2))/L}]
probes: {bore: [a, 0], outside: [b, 0]}
expect:
  - {value: probes.bore.syy, equals: hoop, rtol: 0.001}
  - {value: probes.bore.szz, equals: 0.3*hoop - 2e5*1e-5*100, rtol: 0.001}
  - {value: probes.outside.syy, equals: k*(1 - 2*a^2*L/(b^2 - a^2)), rtol: 0.001}
