# Patch test in plane strain, tri6
# Source: MacNeal and Harder (1985); the stress follows from Hooke's law.
mesh: geometry/patch.geo
parameters: {quads: 0}
order: 2
material: {E: 1e6, nu: 0.25}
supports: [{group: outline, ux: 1e-3*(x + y/2), uy: 1e-3*(y + x/2)}]
probes: {A: [0.18, 0.03]}
expect:
  - {value: mesh.elements.tri6, equals: 10, atol: 0}
  - {value: probes.A.sxx, equals: 1600, rtol: 1e-10}
  - {value: probes.A.syy, equals: 1600, rtol: 1e-10}
  - {value: probes.A.szz, equals: 800, rtol: 1e-10}
  - {value: probes.A.sxy, equals: 400, rtol: 1e-10}
