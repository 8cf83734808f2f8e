# Orthotropic square in tension, off its axes
# Source: Code_Aster SSLP304, as quoted in other solvers' verification manuals.
mesh: geometry/block.geo
model: plane_stress
material: {E1: 4e10, E2: 1e10, G12: 4.5e9, nu12: 0.3, angle: 30}
supports: [{at: [0, 0], fixed: true}, {at: [1, 0], uy: 0}]
loads: [{group: right, traction: [1e4, 0]}, {group: left, traction: [-1e4, 0]}]
# On a unit square held so, these displacements are exx, eyy and the engineering shear strain.
probes: {right: [1, 0], top: [0, 1]}
expect:
  - {value: probes.right.ux, equals: 5.916667e-7, rtol: 1e-6}
  - {value: probes.top.uy, equals: -2.291667e-7, rtol: 1e-6}
  - {value: probes.top.ux, equals: -5.027759e-7, rtol: 1e-6}
