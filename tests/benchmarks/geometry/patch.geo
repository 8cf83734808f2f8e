// MacNeal and Harder's patch: five distorted quadrilaterals, or ten triangles.
DefineConstant[ quads = 1, serendipity = 0 ];
Point(1) = {0, 0, 0};       Point(2) = {0.24, 0, 0};    Point(3) = {0.24, 0.12, 0}; Point(4) = {0, 0.12, 0};
Point(5) = {0.04, 0.02, 0}; Point(6) = {0.18, 0.03, 0}; Point(7) = {0.16, 0.08, 0}; Point(8) = {0.08, 0.08, 0};
For i In {1:4}
  Line(i) = {i, i % 4 + 1}; Line(4 + i) = {4 + i, i % 4 + 5}; Line(8 + i) = {i, 4 + i};
EndFor
For i In {1:4}
  Curve Loop(i) = {i, 9 + i % 4, -(4 + i), -(8 + i)}; Plane Surface(i) = {i};
EndFor
Curve Loop(5) = {5:8}; Plane Surface(5) = {5};
Transfinite Curve{1:12} = 2; Transfinite Surface{1:5};
Physical Curve("outline") = {1:4}; Physical Surface("patch") = {1:5};
Mesh.RecombineAll = quads; Mesh.SecondOrderIncomplete = serendipity;
