# A hole in stressed ground
# Source: Kirsch's solution. Before the hole is excavated, nothing moves.
mesh: geometry/rings.geo
order: 2
material: {E: 1e4, nu: 0.25}
supports: [{group: rim, fixed: true}, {group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{initial_stress: [-10, -20, -7.5, 0]}]
stages: {at_rest: {}, dug: {remove: core}}
probes: {wall: [1, 0], crown: [0, 1]}
expect:
  - {case: at_rest, value: max_displacement, below: 1e-12}
  - {case: dug, value: probes.wall.syy, equals: -50, rtol: 0.002}
  - {case: dug, value: probes.wall.szz, equals: -12.5, rtol: 0.002}
  - {case: dug, value: probes.wall.ux, equals: -6.25e-4, rtol: 0.002}
  - {case: dug, value: probes.crown.sxx, equals: -10, rtol: 0.005}
  - {case: dug, value: probes.crown.uy, equals: -3.125e-3, rtol: 0.002}
