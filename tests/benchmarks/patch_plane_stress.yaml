# Patch test in plane stress
# Source: MacNeal and Harder (1985).
mesh: geometry/patch.geo
model: plane_stress
material: {E: 1e6, nu: 0.25}
supports: [{group: outline, ux: 1e-3*(x + y/2), uy: 1e-3*(y + x/2)}]
probes: {A: [0.18, 0.03]}
expect:
  - {value: probes.A.sxx, equals: 4000/3, rtol: 1e-10}
  - {value: probes.A.sxy, equals: 400, rtol: 1e-10}
  - {value: probes.A.szz, equals: 0, atol: 1e-7}
