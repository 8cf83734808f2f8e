# A coated fibre under pressure (Lame). Gmsh folds the elements of the coating.
mesh: fibre.step
model: plane_stress
materials: [{surface: 1, E: 4e5, nu: .2},{surface: 2, E: 1e4, nu: .3},{surface: 3, E: 7e4, nu: .33}]
free: true
loads: [{where: 1, pressure: 1}]
probes: {p: [0,0], q: [10.05,0]}
expect: [{value: probes.p.syy, equals: -1.270077, rtol: .005},{value: probes.q.syy, equals: -0.410711, rtol: .01}]
