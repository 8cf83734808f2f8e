# Tube under pressure and a radial body force, axisymmetric
# Source: Code_Aster SSLA100, as quoted in other solvers' verification manuals.
mesh: geometry/block.geo
parameters: {left: 1, length: 0.4, y3: 0.5, y4: 0.5, nx: 16, ny: 2}
model: axisymmetric
order: 2
material: {E: 10, nu: 0.3}
supports: [{group: [bottom, top], uy: 0}]
loads: [{group: left, pressure: 1}, {body: [x^2, 0]}]
probes: {bore: [1, 0.25], outside: [1.4, 0.25]}
expect:
  - {value: probes.bore.ux, equals: 0.52130982, rtol: 1e-7}
  - {value: probes.outside.ux, equals: 0.44203108, rtol: 1e-7}
