// A unit cell of two layers. Opposite edges have different numbers of elements.
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 0.3, 0}; Point(4) = {1, 1, 0}; Point(5) = {0, 1, 0}; Point(6) = {0, 0.3, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {6, 3};
Curve Loop(1) = {1, 2, -7, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, 3, 4, 5}; Plane Surface(2) = {2};
Transfinite Curve{1, 3} = 9; Transfinite Curve{2} = 3; Transfinite Curve{4, 5, 7} = 7; Transfinite Curve{6} = 5;
Mesh.RecombineAll = 1;
Physical Curve("bottom") = {1}; Physical Curve("right") = {2, 3}; Physical Curve("top") = {4}; Physical Curve("left") = {5, 6};
Physical Surface("stiff") = {1}; Physical Surface("soft") = {2};
