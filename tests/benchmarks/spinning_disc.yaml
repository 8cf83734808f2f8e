# A spinning disc
# Source: the closed form for a solid disc (Timoshenko and Goodier).
mesh: geometry/rings.geo
model: plane_stress
order: 2
parameters: {a: 0.06, b: 0.08, c: 0.1, h: 0.002, far: 0.004}
material: {E: 200e9, nu: 0.3, density: 7800}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{spin: 1000*2*pi/60}]
probes: {centre: [0, 0], rim: [0.1, 0]}
expect:
  - {value: probes.centre.sxx, equals: 352838, rtol: 0.002}
  - {value: probes.rim.syy, equals: 149689, rtol: 0.001}
