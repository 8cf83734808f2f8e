# A tunnel dug in stressed ground, and lined behind the face, in plane strain. Units: m, MN, MPa.
mesh: tunnel.geo
order: 2
parameters:
  inner: 4.7
  outer: 5
  depth: 40
  weight: 0.025 # of the ground, per volume
  K0: 0.6 # horizontal over vertical stress
  relaxed: 0.4 # the share of the ground's support that is gone before the lining is placed
  # The mean thrust of a ring in deep ground, from Lame's solution in each:
  ground: 1.3/2000
  lining: 1.2/30000*(0.6*outer^2 + inner^2)/(outer^2 - inner^2)
  thrust: -(1 - relaxed)*weight*depth*(1 + K0)/2*outer*ground/(ground + lining)
material: {name: ground, E: 2000, nu: 0.3}
supports: [{group: [axis, side], ux: 0}, {group: base, uy: 0}]
loads: # these two balance, so nothing moves until the digging starts
  - {body: [0, -weight]}
  - {initial_stress: [-K0*weight*(depth - y), -weight*(depth - y), -K0*weight*(depth - y), 0]}
stages:
  dug: {remove: [core, lining], release: relaxed}
  lined: {add: [{group: lining, E: 30000, nu: 0.2}]} # with no release, the rest is given up
probes:
  surface: [0, depth]
  crown: {at: [0, outer], group: ground}
sections: # the lining's thrust is N, and its moment M
  crown: {from: [0, inner], to: [0, outer], group: lining}
  side: {from: [inner, 0], to: [outer, 0], group: lining}
  invert: {from: [0, -inner], to: [0, -outer], group: lining}
expect:
  - {case: lined, value: (sections.crown.N + 2*sections.side.N + sections.invert.N)/4, equals: thrust, rtol: 0.02}
