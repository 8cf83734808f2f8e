# Closed pipe under pressure, generalised plane strain
# Source: Lamé's closed form, with the thrust of the ends.
mesh: geometry/ring.geo
parameters: {a: 100, b: 200, h: 5}
order: 2
model: generalised_plane_strain
material: {E: 2e5, nu: 0.3}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{group: bore, pressure: 100}, {fz: 100*pi*a^2/4}] # on a quarter of the ring
probes: {bore: [a, 0]}
expect:
  - {value: probes.bore.szz, equals: 100/3, rtol: 0.001}
  - {value: ezz, equals: 2e-4/3, rtol: 1e-5}
  - {value: probes.bore.ux, equals: 0.28/3, rtol: 1e-5}
