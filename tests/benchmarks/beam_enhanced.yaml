# Slender cantilever on 6 x 1 elements, enhanced
# Source: MacNeal and Harder (1985); the fraction for this element was computed independently.
mesh: geometry/block.geo
parameters: {length: 6, y3: 0.2, y4: 0.2, nx: 6, ny: 1}
model: plane_stress
thickness: 0.1
element: enhanced
material: {E: 1e7, nu: 0.3}
supports: [{group: left, fixed: true}]
loads: [{group: right, force: [0, 1]}]
probes: {tip: [6, 0.1]}
expect:
  - {value: probes.tip.uy, equals: 0.993*0.1081, rtol: 6e-4}
