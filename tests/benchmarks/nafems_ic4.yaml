# Tapered plate, gravity across it
# Source: NAFEMS IC4, as quoted in other solvers' verification manuals.
mesh: geometry/block.geo
parameters: {length: 4, y2: 1, y3: 3, y4: 4, nx: 32, ny: 32}
model: plane_stress
order: 2
material: {E: 210e9, nu: 0.3, density: 7000}
supports: [{group: left, fixed: true}]
loads: [{gravity: [0, -9.81]}]
probes: {B: [0, 2]}
expect:
  - {value: probes.B.sxy, equals: -0.200e6, rtol: 0.01}
