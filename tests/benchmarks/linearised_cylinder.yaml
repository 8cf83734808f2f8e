# Stress linearisation through a cylinder's wall
# Source: Lamé's closed form, integrated.
mesh: geometry/ring.geo
parameters: {a: 140.4, b: 161.9, h: 5}
order: 2
material: {E: 2e5, nu: 0.3}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{group: bore, pressure: 10}]
sections: {wall: {from: [80, 60], to: [160, 120]}}
expect:
  - {value: sections.wall.membrane.nn, equals: 65.3023, rtol: 0.005}
  - {value: sections.wall.membrane.tt, equals: -4.64439, rtol: 0.005}
  - {value: sections.wall.membrane.zz, equals: 18.1974, rtol: 0.005}
  - {value: sections.wall.membrane.von_mises, equals: 61.7785, rtol: 0.005}
  - {value: sections.wall.membrane.tresca, equals: 69.9467, rtol: 0.005}
  - {value: sections.wall.bending.nn, equals: 4.97975, rtol: 0.005}
  - {value: sections.wall.combined.von_mises, equals: 66.5152, rtol: 0.005}
  - {value: sections.wall.combined.tresca, equals: 74.9265, rtol: 0.005}
