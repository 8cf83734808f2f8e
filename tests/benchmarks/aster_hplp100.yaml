# Edge crack in a thermal gradient
# Source: Code_Aster HPLP100, its computed value; the published 92.566 is 4% high.
mesh: geometry/half_crack.geo
order: 2
material: {E: 2e4, nu: 0.3, alpha: 5e-6}
supports: [{group: [ligament, top], uy: 0}, {at: [100, 0], ux: 0}]
loads: [{temperature: 2*x - 100}]
cracks: {edge: {tip: [50, 0]}}
expect:
  - {value: cracks.edge.K1, equals: 88.9, rtol: 0.005}
