# Steam in a long pipe that water cools, with its ends free. Units: mm, N, MPa, W, degrees C.
mesh: pipe.geo
model: generalised_plane_strain
tolerance: 0.002
parameters:
  bore: 100
  outside: 140
  k: 0.045
  # The heat through a quarter of it, per length, by three resistances in series:
  flow: (300 - 20)*pi/2/(1/(0.005*bore) + ln(outside/bore)/k + 1/(0.001*outside))
  drop: flow*2/pi*ln(outside/bore)/k # across the wall
  hoop: 2e5*1.2e-5*drop/(2*0.7)*(1/ln(outside/bore) - 2*outside^2/(outside^2 - bore^2))
material: {E: 2e5, nu: 0.3, alpha: 1.2e-5, conductivity: k}
heat: # the planes of symmetry need no entry, since an edge with none is insulated
  - {group: bore, film: 0.005, ambient: 300}
  - {group: skin, film: 0.001, ambient: 20}
supports: [{group: left, ux: 0}, {group: bottom, uy: 0}]
loads: [{temperature: T - 20}]
polar: [0, 0]
probes: {bore: [bore, 0], skin: [outside, 0]}
expect:
  - {value: heat.bore.inflow, equals: flow, rtol: 0.002}
  - {value: probes.bore.T - probes.skin.T, equals: drop, rtol: 0.002}
  - {value: probes.bore.stt, equals: hoop, rtol: 0.002}
