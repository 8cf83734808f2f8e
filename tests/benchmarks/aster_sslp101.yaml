# Edge crack, pulled or under pressure
# Source: Code_Aster SSLP101.
mesh: geometry/edge_crack.geo
order: 2
model: plane_stress
material: {E: 2e5, nu: 0.3}
free: true
cracks: {edge: {tip: [37.5, 250], group: crack}}
cases:
  pulled: {loads: [{group: [top, bottom], pressure: -1}]}
  pressed: {loads: [{group: crack, pressure: 1}]}
expect:
  - {case: pulled, value: cracks.edge.K1, equals: 21.491, rtol: 0.005}
  - {case: pulled, value: cracks.edge.J, equals: 2.3093e-3, rtol: 0.005}
  - {case: pressed, value: cracks.edge.K1, equals: 21.491, rtol: 0.005}
  - {case: pressed, value: cracks.edge.J, equals: 2.3093e-3, rtol: 0.005}
