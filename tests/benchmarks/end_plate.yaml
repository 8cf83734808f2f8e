# Cantilever with a rigid end plate
# Source: beam theory, which is exact here; the deflection under shear was computed independently.
mesh: geometry/block.geo
parameters: {length: 10, y1: -1, y2: -1, nx: 40, ny: 8}
order: 2
model: plane_stress
material: {E: 30e6, nu: 0}
supports: [{group: left, fixed: true}]
rigid: {plate: {group: right, at: [10, 0]}}
cases:
  moment: {loads: [{rigid: plate, moment: 2000}]}
  shear: {loads: [{rigid: plate, force: [0, 300]}]}
expect:
  - {case: moment, value: rigid.plate.rotation, equals: 1e-3, rtol: 1e-9}
  - {case: moment, value: rigid.plate.uy, equals: 5e-3, rtol: 1e-9}
  - {case: shear, value: rigid.plate.rotation, equals: 7.5e-4, rtol: 1e-9}
  - {case: shear, value: rigid.plate.uy, equals: 5.119e-3, rtol: 2e-4}
