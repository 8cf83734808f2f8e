# statics: N = 10
mesh: m.geo
model: plane_stress
tolerance: 0.01
material: {E: 1000, nu: 0.25, density: 2}
rigid:
  R: {group: pin}
supports:
- {where: x<1e-6, ux: 0}
- at: [0, 0]
  uy: 0
loads:
- where: x>6-1e-6
  force: [10, 0]
sections:
  s:
    from: [3, 0]
    to: [3, 2]
expect:
- {value: sections.s.N, equals: 10.0, rtol: 1e-9}
