# Cook's membrane in plane stress, 16 x 16, full
# Source: the value for this mesh, computed with an independent finite-element program.
mesh: geometry/block.geo
parameters: {length: 48, y2: 44, y3: 60, y4: 44, nx: 16, ny: nx}
element: full
model: plane_stress
material: {E: 1, nu: 1/3}
supports: [{group: left, fixed: true}]
loads: [{group: right, force: [0, 1]}]
probes: {tip: [48, 52]}
expect:
  - {value: probes.tip.uy, equals: 23.4304, atol: 5e-5}
