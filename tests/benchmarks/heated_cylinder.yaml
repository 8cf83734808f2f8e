# A long cylinder heated from its bore
# Source: the closed form for a logarithmic temperature (Timoshenko and Goodier).
mesh: geometry/ring.geo
parameters: {a: 100, b: 200, h: 4}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
heat: [{group: bore, temperature: 100}, {group: outside, temperature: 0}]
order: 2
material: {E: 2e5, nu: 0.3, alpha: 1e-5, conductivity: 1}
loads: [{temperature: T}]
probes: {bore: [100, 0], middle: [150, 0], outside: [200, 0]}
expect:
  - {value: probes.middle.T, equals: 41.5037, rtol: 0.0001}
  - {value: probes.bore.syy, equals: -174.85, rtol: 0.001}
  - {value: probes.outside.syy, equals: 110.86, rtol: 0.001}
  - {value: probes.bore.ux, equals: 0.050442, rtol: 0.0002}
  - {value: probes.outside.ux, equals: 0.100884, rtol: 0.0002}
