# The stiffness of aluminium with boron fibres, from one cell of the array. Units: GPa.
mesh: cell.geo
order: 2
model: generalised_plane_strain # the fibres are long, and the whole section stretches with them
materials:
  - {group: fibre, E: 379.3, nu: 0.1}
  - {group: matrix, E: 68.3, nu: 0.3}
periodic: [{group: left, to: right}, {group: bottom, to: top}] # a cell needs no support
homogenise: true # solves the load cases exx, eyy, exy and fz
expect:
  # From an independent finite-element solution. The rule of mixtures gives Ez = 214.5.
  - {value: homogenised.Ez, equals: 215.33, rtol: 2e-4}
  - {value: homogenised.Ex, equals: 143.96, rtol: 2e-4}
