# A tunnel lined after half its support is released
# Source: Code_Aster SSLP105, with its tolerances. The reference is for unbounded ground.
mesh: geometry/rings.geo
order: 2
parameters: {a: 1.2, b: 1.5, c: 20, square: 1, far: 3}
material: {E: 4000, nu: 0.3}
supports: [{group: [left, right], ux: 0}, {group: bottom, uy: 0}]
loads: [{initial_stress: [-5, -5, -3, 0]}, {group: top, pressure: 5}]
stages:
  dig: {remove: [core, ring], release: 0.5}
  line: {add: [{group: ring, E: 20000, nu: 0.2}]}
polar: [0, 0]
probes:
  side: {at: [1.5, 0], group: rest}
  crown: {at: [0, 1.5], group: rest}
expect:
  - {case: line, value: probes.side.srr, equals: -1.52821, rtol: 0.01}
  - {case: line, value: probes.side.stt, equals: -8.47179, rtol: 0.01}
  - {case: line, value: probes.side.ur, equals: -0.0016925, rtol: 0.02}
  - {case: line, value: probes.crown.srr, equals: -1.52821, rtol: 0.01}
  - {case: line, value: probes.crown.stt, equals: -8.47179, rtol: 0.01}
  - {case: line, value: probes.crown.ur, equals: -0.0016925, rtol: 0.02}
