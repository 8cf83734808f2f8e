// The half above a crack that runs from x = 0 to x = a on y = 0.
DefineConstant[ width = 100, height = 200, a = 50 ];
h = width / 10;
Point(1) = {0, 0, 0, a / 5}; Point(2) = {a, 0, 0, a / 80}; Point(3) = {width, 0, 0, h};
Point(4) = {width, height, 0, h}; Point(5) = {0, height, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
Physical Curve("face") = {1}; Physical Curve("ligament") = {2}; Physical Curve("top") = {4};
Physical Surface("plate") = {1};
Mesh.RecombineAll = 1;
