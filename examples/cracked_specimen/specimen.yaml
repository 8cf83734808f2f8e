# A single-edge notched bend specimen, 25 thick. Units: mm, N, MPa.
mesh: specimen.geo
parameters: {width: 50, a: 25, P: 20e3}
tolerance: 0.005 # also for K and J
thickness: 25
material: {E: 210e3, nu: 0.3}
free: true # the loads balance
loads: [{group: anvil, force: [0, -P]}, {group: ends, force: [0, P]}]
cracks: {notch: {tip: [0, a], group: notch}}
expect:
  # ASTM E399: K = P S f / (B W^1.5), with f = 2.66 for a crack half way through. That fit is good to 0.5%,
  # and the width of the anvil takes another 0.5% off the moment.
  - {value: cracks.notch.K1, equals: P*4*width*2.6625/(25*width^1.5), rtol: 0.01}
