# A steel hub shrunk onto a shaft that is 0.05 too large in radius. Units: mm, N, MPa.
mesh: hub.geo
order: 2
model: plane_stress
material: {E: 2e5, nu: 0.3}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}] # planes of symmetry
ties: [{group: bore, to: journal, slide: true, overlap: 0.05}] # the meshes need not match
probes:
  hub: {at: [50, 0], group: hub} # the group says which side of the fit
  shaft: {at: [50, 0], group: shaft}
expect:
  # Lame's thick cylinder
  - {value: ties.bore.max_pressure, equals: 75, rtol: 0.005}
  - {value: probes.hub.syy, equals: 125, rtol: 0.005}
