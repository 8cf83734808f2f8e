// A quarter plate with a hole, in unstructured 4-node quads: meshed at size h, each element split
// into quads, and then refined so many times.
DefineConstant[ h = 0.5, splits = 0 ];
x[] = {1, 10, 10, 0, 0};
y[] = {0, 0, 10, 10, 1};
Point(1) = {0, 0, 0, h};
For i In {0:4}
  Point(2 + i) = {x[i], y[i], 0, h};
EndFor
For i In {1:4}
  Line(i) = {i + 1, i + 2};
EndFor
Circle(5) = {6, 1, 2};
Curve Loop(1) = {1:5};
Plane Surface(1) = {1};
Physical Curve("bottom", 1) = {1};
Physical Curve("right", 2) = {2};
Physical Curve("top", 3) = {3};
Physical Curve("left", 4) = {4};
Physical Curve("hole", 5) = {5};
Physical Surface("plate", 6) = {1};
Mesh.RecombineAll = 1;
Mesh.SubdivisionAlgorithm = 1;
Mesh 2;
For i In {1:splits}
  RefineMesh;
EndFor
