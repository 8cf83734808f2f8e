# A pressure vessel: x is the radius, and szz the hoop stress. Units: mm, N, MPa.
mesh: vessel.geo
model: axisymmetric
order: 2
parameters: {radius: 500, wall: 50, outer: radius + wall, p: 15}
material: {E: 200e3, nu: 0.3}
supports: [{group: middle, uy: 0}] # symmetry; the axis needs no support
loads: [{group: inside, pressure: p}]
probes: {bore: [radius, 0]}
sections: {wall: {from: [radius, 100], to: [outer, 100]}} # membrane and bending stress, for the code check
expect:
  # The force on the head, for the full circle; and Lame's hoop stress, far from the head.
  - {value: reactions.middle.fy, equals: -p*pi*radius^2, rtol: 1e-9}
  - {value: probes.bore.szz, equals: p*(outer^2 + radius^2)/(outer^2 - radius^2), rtol: 0.01}
  # Statics: the same force crosses the wall, and the hoop holds the pressure.
  - {value: sections.wall.N, equals: p*pi*radius^2, rtol: 0.002}
  - {value: sections.wall.membrane.zz, equals: p*radius/wall, rtol: 0.01}
