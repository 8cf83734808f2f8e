# Cook's membrane at nu = 0.4999, 16 x 16, enhanced
# Source: the value for this mesh, computed with an independent finite-element program.
mesh: geometry/block.geo
parameters: {length: 48, y2: 44, y3: 60, y4: 44, nx: 16, ny: nx}
element: enhanced
material: {E: 250, nu: 0.4999}
supports: [{group: left, fixed: true}]
loads: [{group: right, force: [0, 100]}]
probes: {tip: [48, 60]}
expect:
  - {value: probes.tip.uy, equals: 7.605, atol: 5e-4}
