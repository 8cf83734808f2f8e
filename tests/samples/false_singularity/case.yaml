# In stage dig2 the peak is the wall bending, on a straight face 1.3 from any corner; it converges to 2280 +- 30.
mesh: dig.geo
order: 2
materials:
  - {group: fill, E: 15e3, nu: 0.3, density: 1.8}
  - {group: clay, E: 30e3, nu: 0.35, density: 1.9}
  - {group: sand, E: 80e3, nu: 0.3, density: 2.0}
supports:
  - {where: "near(x,0) or near(x,50)", ux: 0}
  - {where: "near(y,-30)", fixed: true}
loads:
  - {gravity: [0, -10]}
  - {group: fill, initial_stress: [0.5*18*y, 18*y, 0.5*18*y, 0]}
  - {group: clay, initial_stress: [0.6*(-72+19*(y+4)), -72+19*(y+4), 0.6*(-72+19*(y+4)), 0]}
  - {group: sand, initial_stress: [0.45*(-224+20*(y+12)), -224+20*(y+12), 0.45*(-224+20*(y+12)), 0]}
stages:
  start: {}
  wall: {remove: wall, add: [{group: wall, E: 30e6, nu: 0.2, density: 2.5}]}
  dig1: {remove: dig1}
  prop: {add: [{group: strut, E: 10e6, nu: 0.3, density: 0}]}
  dig2: {remove: dig2}
  traffic: {loads: [{where: "near(y,0) and x>12 and x<22", pressure: 20}]}
probes: {top: [10.4, 0], floor: [0, -8], behind: [15,0]}
sections: {w6: {from: [10,-6], to: [10.8,-6]}, prop: {from: [5,-1.2], to: [5,-1]}}
lines: {wall: {from: [10.4,0], to: [10.4,-14], points: 15}}
