# A deep tunnel with a concrete lining, in plane strain. Units: m, MN, MPa.
mesh: tunnel.geo
order: 2
parameters:
  inner: 4.5
  outer: 5
  far: 14
  p: 2 # the pressure of the overburden
  K0: 1 # horizontal over vertical pressure; try --set K0=0.5, which the checks do not cover
  # The pressure on the lining for K0 = 1, from Lame's solution in both rings:
  lining: 1.2/30000*(0.6*outer^2 + inner^2)/(outer^2 - inner^2)
  ground: 1.3/2000/(far^2 - outer^2)
  q: p*ground*1.4*far^2/(lining + ground*(0.4*outer^2 + far^2))
materials:
  - {group: lining, E: 30000, nu: 0.2}
  - {group: ground, E: 2000, nu: 0.3}
supports: [{group: axis, ux: 0}, {group: springline, uy: 0}]
loads: [{group: far, traction: [-K0*p*x/far, -p*y/far]}]
probes:
  wall: [inner, 0]
  contact: {at: [outer, 0], group: ground} # stress jumps here, so name the side
expect:
  - {value: probes.contact.sxx, equals: -q, rtol: 0.002}
  - {value: probes.wall.syy, equals: -2*q*outer^2/(outer^2 - inner^2), rtol: 0.001}
