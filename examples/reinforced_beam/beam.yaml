# An uncracked reinforced-concrete beam under a uniform load. Units: mm, N, MPa.
mesh: beam.geo
model: plane_stress
order: 2
thickness: width
parameters:
  half: 2500
  depth: 500
  cover: 50
  width: 300
  w: 20 # N per mm of span
  steel: 1473 # three bars of 25 mm
  # Beam theory on the transformed section, for the checks:
  extra: steel*200e3/30e3
  axis: (width*depth^2/2 + extra*cover)/(width*depth + extra)
  I: width*depth^3/12 + width*depth*(depth/2 - axis)^2 + extra*(axis - cover)^2
  M: w*half^2/2
material: {E: 30e3, nu: 0.2}
bars: [{group: rebar, E: 200e3, area: steel}]
supports: [{group: end, uy: 0}, {group: midspan, ux: 0}]
loads: [{group: top, pressure: w/width}]
probes: {top: [half, depth]}
expect:
  - {value: bars.rebar.max_axial_force, equals: extra*M*(axis - cover)/I, rtol: 0.01}
  - {value: probes.top.sxx, equals: -M*(depth - axis)/I, rtol: 0.01}
