# Homogenised laminate, unmatched periodic edges
# Source: closed form for layers in series and in parallel (Backus 1962).
mesh: geometry/laminate.geo
materials: [{group: stiff, E: 210e3, nu: 0.3}, {group: soft, E: 50e3, nu: 0.2}]
periodic: [{group: left, to: right}, {group: bottom, to: top}]
homogenise: true
expect:
  - {value: homogenised.stiffness.0.0, equals: 112434.882, rtol: 3e-8}
  - {value: homogenised.stiffness.1.1, equals: 73199.880, rtol: 3e-8}
  - {value: homogenised.stiffness.0.1, equals: 22221.392, rtol: 3e-8}
  - {value: homogenised.stiffness.2.2, equals: 26799.387, rtol: 3e-8}
