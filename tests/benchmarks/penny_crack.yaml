# Penny-shaped crack in a large body
# Source: Sneddon's closed form.
mesh: geometry/half_crack.geo
parameters: {width: 30, height: 30, a: 1}
order: 2
model: axisymmetric
material: {E: 2e5, nu: 0.3}
supports: [{group: ligament, uy: 0}]
cracks: {penny: {tip: [a, 0]}}
cases:
  pulled: {loads: [{group: top, pressure: -1}]}
  pressed: {loads: [{group: face, pressure: 1}]}
expect:
  - {case: pulled, value: cracks.penny.K1, equals: 2*sqrt(a/pi), rtol: 0.005}
  - {case: pressed, value: cracks.penny.K1, equals: 2*sqrt(a/pi), rtol: 0.005}
  - {case: pressed, value: cracks.penny.J, equals: 4*a/pi*0.91/2e5, rtol: 0.005}
