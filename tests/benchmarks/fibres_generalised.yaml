# Square array of fibres, generalised plane strain
# Source: computed with an independent finite-element script.
mesh: ../../examples/fibre_cell/cell.geo
order: 2
materials: [{group: fibre, E: 379.3, nu: 0.1}, {group: matrix, E: 68.3, nu: 0.3}]
periodic: [{group: left, to: right}, {group: bottom, to: top}]
homogenise: true
model: generalised_plane_strain
expect:
  - {value: homogenised.Ez, equals: 215.33, rtol: 1e-4}
  - {value: homogenised.Ex, equals: 143.96, rtol: 1e-4}
