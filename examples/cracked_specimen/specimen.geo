// A beam for three-point bending, with a line for Airy to open as a crack. Units: mm.
DefineConstant[ width = 50, a = 25, h = 8 ];
half = 2 * width;
Point(1) = {-half, 0, 0, h}; Point(2) = {0, 0, 0, h}; Point(3) = {half, 0, 0, h};
Point(4) = {half, width, 0, h}; Point(5) = {1, width, 0, h}; Point(6) = {-1, width, 0, h}; Point(7) = {-half, width, 0, h};
Point(8) = {0, a, 0, h};
For i In {1:7}
  Line(i) = {i, i % 7 + 1};
EndFor
Line(8) = {2, 8};
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
Curve{8} In Surface{1}; // no special mesh is needed at the tip

Physical Curve("ends") = {3, 7};
Physical Curve("anvil") = {5};
Physical Curve("notch") = {8};
Physical Surface("steel") = {1};
Mesh.RecombineAll = 1; // quadrilaterals
