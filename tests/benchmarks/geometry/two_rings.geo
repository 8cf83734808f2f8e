// A quarter of two bonded rings, with radii a, b and c.
DefineConstant[ a = 1, b = 2, c = 3, h = 0.1 ];
radii[] = {a, b, c};
Point(7) = {0, 0, 0};
For i In {1:3}
  Point(i) = {radii[i - 1], 0, 0, h}; Point(3 + i) = {0, radii[i - 1], 0, h}; Circle(i) = {i, 7, 3 + i};
EndFor
For i In {1:2}
  Line(3 + i) = {i, i + 1}; Line(5 + i) = {3 + i, 4 + i};
  Curve Loop(i) = {3 + i, i + 1, -(5 + i), -i}; Plane Surface(i) = {i};
EndFor
Physical Curve("bore") = {1}; Physical Curve("bottom") = {4, 5}; Physical Curve("left") = {6, 7};
Physical Surface("inner") = {1}; Physical Surface("outer") = {2};
Mesh.RecombineAll = 1;
