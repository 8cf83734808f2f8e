# Cook's membrane at nu = 0.4999, 9-node bbar
# Source: the accepted converged value.
mesh: geometry/block.geo
parameters: {length: 48, y2: 44, y3: 60, y4: 44, nx: 48, ny: nx}
order: 2
element: bbar
material: {E: 250, nu: 0.4999}
supports: [{group: left, fixed: true}]
loads: [{group: right, force: [0, 100]}]
probes: {tip: [48, 60]}
expect:
  - {value: probes.tip.uy, equals: 7.769, rtol: 0.002}
