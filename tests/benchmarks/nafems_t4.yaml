# Conduction with convection
# Source: NAFEMS T4, whose 18.3 is 18.254 when converged.
mesh: geometry/box.geo
order: 2
material: {conductivity: 52}
heat: [{group: bottom, temperature: 100}, {group: [right, top], film: 750, ambient: 0}]
probes: {E: [0.6, 0.2]}
expect:
  - {value: probes.E.T, equals: 18.254, rtol: 0.0005}
  - {value: heat.bottom.inflow + heat.right+top.inflow, equals: 0, atol: 1e-6}
