# The modes of a steel tuning fork held by the end of its stem. Units: m, N, Pa, kg, Hz.
mesh: fork.geo
model: plane_stress
order: 2
thickness: 0.004
parameters:
  prong: 0.08
  width: 0.004
  gap: 0.008
  # A cantilever of length L rings at this over L^2:
  k: 1.8751^2/(2*pi)*width*sqrt(200e9/(12*7850))
material: {E: 200e9, nu: 0.3, density: 7850}
supports: [{where: "near(x, -0.043)", fixed: true}]
modes: 4
expect:
  # The note is the second mode. A prong is softer than one clamped where it turns straight,
  # and stiffer than one that runs on round the bend to the stem.
  - {value: frequencies.1, below: k/prong^2, above: k/(prong + pi/4*(gap + width))^2}
