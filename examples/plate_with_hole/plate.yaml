# A steel plate with a hole, pulled at its top edge. Units: mm, N, MPa.
mesh: plate.geo
order: 2 # 9-node quads, whose edges follow the circle
material: {E: 206900, nu: 0.29}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}] # planes of symmetry
loads: [{group: top, traction: [0, 450]}]
probes: {hole: [10, 0]}
lines: {ligament: {from: [10, 0], to: [100, 0], points: 91}}
expect:
  # From an independent high-order solution. An infinite plate would give 3 x 450.
  - {value: probes.hole.syy, equals: 1388.7, rtol: 0.002}
