# Square array of fibres, plane strain
# Source: computed with an independent finite-element script.
mesh: ../../examples/fibre_cell/cell.geo
order: 2
materials: [{group: fibre, E: 379.3, nu: 0.1}, {group: matrix, E: 68.3, nu: 0.3}]
periodic: [{group: left, to: right}, {group: bottom, to: top}]
homogenise: true
expect:
  - {value: homogenised.stiffness.0.0, equals: 161.02, rtol: 1e-4}
  - {value: homogenised.stiffness.0.1, equals: 46.329, rtol: 1e-4}
  - {value: homogenised.Gxy, equals: 45.824, rtol: 1e-4}
