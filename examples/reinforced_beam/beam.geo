// Half of a simply supported beam, in mm. The bars run along the line between two surfaces.
DefineConstant[ half = 2500, depth = 500, cover = 50 ];
levels[] = {0, cover, depth};
For i In {1:3}
  Point(i) = {0, levels[i - 1], 0}; Point(3 + i) = {half, levels[i - 1], 0}; Line(i) = {i, 3 + i};
EndFor
For i In {1:2}
  Line(3 + i) = {i, i + 1}; Line(5 + i) = {3 + i, 4 + i};
  Curve Loop(i) = {i, 5 + i, -(i + 1), -(3 + i)}; Plane Surface(i) = {i};
EndFor
Transfinite Curve{1:3} = 51; Transfinite Curve{4, 6} = 2; Transfinite Curve{5, 7} = 10;
Transfinite Surface{1, 2}; Recombine Surface{1, 2};

Physical Curve("rebar") = {2};
Physical Curve("top") = {3};
Physical Curve("end") = {4, 5};
Physical Curve("midspan") = {6, 7};
Physical Surface("concrete") = {1, 2};
