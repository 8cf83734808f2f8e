# Cantilever with a parabolic end load, in plane strain
# Source: Timoshenko and Goodier's closed form.
mesh: geometry/block.geo
parameters:
  {length: 48, D: 12, y1: -D/2, y2: -D/2, y3: D/2, y4: D/2, nx: 24, ny: 6,
   P: 1000, I: D^3/12, nu: 0.3/(1 - 0.3), k: P/(6*3e7/(1 - 0.3^2)*I)}
order: 2
material: {E: 3e7, nu: 0.3}
exact:
  ux: &ux k*y*((6*length - 3*x)*x + (2 + nu)*(y^2 - D^2/4))
  uy: &uy -k*(3*nu*y^2*(length - x) + (4 + 5*nu)*D^2*x/4 + (3*length - x)*x^2)
supports: [{group: left, ux: *ux, uy: *uy}]
loads: [{group: right, traction: [0, -P/(2*I)*(D^2/4 - y^2)]}]
probes: {tip: [48, 0], top: [24, 6], axis: [24, 0]}
expect:
  - {value: probes.tip.uy, equals: -k*((4 + 5*nu)*D^2*length/4 + 2*length^3), rtol: 1e-5}
  - {value: probes.top.sxx, equals: P*24*6/I, rtol: 1e-5}
  - {value: probes.axis.sxy, equals: -1.5*P/D, rtol: 1e-4}
  - {value: reactions.left.mz, equals: P*length, rtol: 1e-9}
