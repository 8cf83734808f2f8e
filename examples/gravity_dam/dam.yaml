# A gravity dam, empty and full, in plane strain. Units: m, N, Pa, kg.
mesh: dam.geo
order: 2
parameters: {height: 60, base: 48, crest: 6, g: 9.81}
materials:
  - {group: concrete, E: 25e9, nu: 0.2, density: 2400}
  - {group: rock, E: 15e9, nu: 0.25}
supports: [{group: sides, ux: 0}, {group: bottom, uy: 0}]
loads: # common to both cases; the rock settled under its own weight long ago
  - {group: concrete, gravity: [0, -g]}
cases:
  empty: {loads: []}
  full:
    loads: [{group: [face, bed], pressure: 1000*g*(height - y)}]
probes: {crest: [0, height]}
expect: # statics: the dam's weight, and the thrust of the water
  - {case: empty, value: reactions.bottom.fy, rtol: 1e-9,
     equals: 2400*g*(crest*height + (base - crest)*(height - 8)/2)}
  - {case: full, value: reactions.sides.fx, equals: -1000*g*height^2/2, rtol: 1e-9}
