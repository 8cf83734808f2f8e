# Mixed-mode field on a slit disc
# Source: Williams' closed form.
mesh: geometry/slit_disc.geo
parameters: {K1: 3, K2: -2, E: 1000, nu: 0.3, k: 3 - 4*nu, c: (1 + nu)/E/sqrt(2*pi)}
order: 2
material: {E: E, nu: nu}
supports:
  - group: upper
    ux: (K1*cos((atan2(abs(y),x))/2)*(k - x) + K2*sin((atan2(abs(y),x))/2)*(k + 2 + x))*c
    uy: (K1*sin((atan2(abs(y),x))/2)*(k - x) - K2*cos((atan2(abs(y),x))/2)*(k - 2 + x))*c
  - group: lower
    ux: (K1*cos((-atan2(abs(y),x))/2)*(k - x) + K2*sin((-atan2(abs(y),x))/2)*(k + 2 + x))*c
    uy: (K1*sin((-atan2(abs(y),x))/2)*(k - x) - K2*cos((-atan2(abs(y),x))/2)*(k - 2 + x))*c
cracks: {slit: {tip: [0, 0], group: slit}}
expect:
  - {value: cracks.slit.K1, equals: K1, rtol: 0.005}
  - {value: cracks.slit.K2, equals: K2, rtol: 0.005}
  - {value: cracks.slit.J, equals: (K1^2 + K2^2)*(1 - nu^2)/E, rtol: 0.005}
