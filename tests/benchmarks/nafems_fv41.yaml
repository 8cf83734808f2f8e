# Vibration of a free cylinder, axisymmetric
# Source: NAFEMS FV41, as quoted in other solvers' verification manuals.
mesh: geometry/block.geo
parameters: {left: 1.8, length: 0.4, y3: 10, y4: 10, nx: 3, ny: 40}
model: axisymmetric
order: 2
material: {E: 200e9, nu: 0.3, density: 8000}
modes: 6
expect:
  - {value: frequencies.0, equals: 0, atol: 1e-6}
  - {value: frequencies.1, equals: 243.53, rtol: 0.002}
  - {value: frequencies.2, equals: 377.41, rtol: 0.002}
  - {value: frequencies.3, equals: 394.11, rtol: 0.002}
  - {value: frequencies.4, equals: 397.72, rtol: 0.002}
  - {value: frequencies.5, equals: 405.28, rtol: 0.002}
