# Membrane with a hot spot
# Source: NAFEMS T1, as quoted in other solvers' verification manuals.
mesh: geometry/hole.geo
parameters: {side: 10, h: 0.07, far: 1, filled: 1}
model: plane_stress
order: 2
material: {E: 100e3, nu: 0.3, alpha: 1e-5}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{group: spot, temperature: 100}]
probes: {D: {at: [1, 0], group: plate}}
expect:
  - {value: probes.D.syy, equals: 50, rtol: 0.02}
