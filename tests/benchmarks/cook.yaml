# Cook's membrane in plane stress, 9-node quads
# Source: the accepted converged value.
mesh: geometry/block.geo
parameters: {length: 48, y2: 44, y3: 60, y4: 44, nx: 32, ny: nx}
order: 2
model: plane_stress
material: {E: 1, nu: 1/3}
supports: [{group: left, fixed: true}]
loads: [{group: right, force: [0, 1]}]
probes: {tip: [48, 52]}
expect:
  - {value: probes.tip.uy, equals: 23.97, rtol: 0.001}
