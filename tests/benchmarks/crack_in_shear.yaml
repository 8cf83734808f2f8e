# Edge crack under end shear
# Source: Wilson (1969), as used by Yau, Wang and Corten (1980).
mesh: geometry/edge_crack.geo
parameters: {width: 7, height: 16, a: 3.5}
order: 2
material: {E: 3e7, nu: 0.25}
supports: [{group: bottom, fixed: true}]
loads: [{group: top, traction: [1, 0]}]
cracks: {edge: {tip: [3.5, 8], group: crack}}
expect:
  - {value: cracks.edge.K1, equals: 34.0, rtol: 0.005}
  - {value: cracks.edge.K2, equals: 4.55, rtol: 0.005}
