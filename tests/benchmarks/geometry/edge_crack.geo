// A plate with a line from its left edge, at half its height, for Airy to open as a crack.
DefineConstant[ width = 100, height = 500, a = 37.5 ];
h = width / 10;
Point(1) = {0, 0, 0, h}; Point(2) = {width, 0, 0, h}; Point(3) = {width, height, 0, h}; Point(4) = {0, height, 0, h};
Point(5) = {0, height / 2, 0, h}; Point(6) = {a, height / 2, 0, a / 160};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1}; Line(6) = {5, 6};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1}; Curve{6} In Surface{1};
Physical Curve("bottom") = {1}; Physical Curve("top") = {3}; Physical Curve("crack") = {6};
Physical Surface("plate") = {1};
Mesh.RecombineAll = 1;
