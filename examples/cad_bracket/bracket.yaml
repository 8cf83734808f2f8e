# A bracket from a STEP file. "airy info bracket.step" lists its curves. Units: mm, N, MPa.
mesh: bracket.step
model: plane_stress
thickness: 8
tolerance: 0.01
parameters: {load: 2000}
material: {E: 210e3, nu: 0.3, strength: 355}
supports: [{curve: [8, 9], fixed: true, name: bolts}]
loads: [{curve: 10, force: [0, -load]}] # spread round the hole at x = 85
sections: {arm: {from: [55, 70], to: [55, 100]}}
expect:
  # Statics: the bolts carry the load, and the arm its moment, as a beam 8 by 30.
  - {value: reactions.bolts.fy, equals: load, rtol: 1e-9}
  - {value: sections.arm.bending.nn, equals: -6*load*(85 - 55)/(8*30^2), rtol: 0.01}
