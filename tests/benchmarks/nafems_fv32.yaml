# Vibration of a tapered membrane
# Source: NAFEMS FV32, as quoted in other solvers' verification manuals.
mesh: geometry/block.geo
parameters: {length: 10, y1: -2.5, y2: -0.5, y3: 0.5, y4: 2.5, nx: 24, ny: 12}
model: plane_stress
order: 2
material: {E: 200e9, nu: 0.3, density: 8000}
supports: [{group: left, fixed: true}]
modes: 6
expect:
  - {value: frequencies.0, equals: 44.623, rtol: 0.002}
  - {value: frequencies.1, equals: 130.03, rtol: 0.002}
  - {value: frequencies.2, equals: 162.70, rtol: 0.002}
  - {value: frequencies.3, equals: 246.05, rtol: 0.002}
  - {value: frequencies.4, equals: 379.90, rtol: 0.002}
  - {value: frequencies.5, equals: 391.44, rtol: 0.002}
