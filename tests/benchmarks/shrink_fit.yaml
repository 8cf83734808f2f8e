# Shaft in a hub, sliding tie between unmatched meshes
# Source: Lame's solution.
mesh: ../../examples/shrink_fit/hub.geo
parameters: {shaft_size: 4, hub_size: 2.5}
order: 2
model: plane_stress
material: {E: 2e5, nu: 0.3}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
ties: [{group: bore, to: journal, slide: true, overlap: 0.05}]
probes: {hub: {at: [50, 0], group: hub}, shaft: {at: [50, 0], group: shaft}}
expect:
  - {value: ties.bore.min_pressure, equals: 75, rtol: 2e-3}
  - {value: ties.bore.max_pressure, equals: 75, rtol: 2e-3}
  - {value: probes.hub.syy, equals: 125, rtol: 2e-3}
  - {value: probes.hub.ux, equals: 0.036875, rtol: 1e-4}
  - {value: probes.shaft.ux, equals: -0.013125, rtol: 1e-4}
