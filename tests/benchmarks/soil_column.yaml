# Soil column under its own weight
# Source: closed form; the vertical stress is the weight above.
mesh: geometry/block.geo
parameters: {length: 2, y3: 10, y4: 10, nx: 2, ny: 10, weight: 1800*9.81}
material: {E: 2e7, nu: 0.3, density: 1800}
supports: [{group: [left, right], ux: 0}, {group: bottom, uy: 0}]
loads: [{gravity: [0, -9.81]}]
probes: {deep: [0.7, 2.5], base: [1, 0], surface: [1, 10]}
expect:
  - {value: probes.deep.syy, equals: -weight*7.5, rtol: 1e-9}
  - {value: probes.deep.sxx, equals: -weight*7.5*0.3/0.7, rtol: 1e-9}
  - {value: probes.base.syy, equals: -weight*10, rtol: 1e-9}
  - {value: probes.surface.uy, equals: -weight*50*1.3*0.4/(0.7*2e7), rtol: 1e-9}
