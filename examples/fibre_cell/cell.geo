// One cell of a square array of round fibres. Its opposite edges need not be meshed alike.
DefineConstant[ fraction = 0.47, size = 0.04 ];
r = Sqrt(fraction / Pi);
Point(1) = {0, 0, 0, size}; Point(2) = {1, 0, 0, size}; Point(3) = {1, 1, 0, size}; Point(4) = {0, 1, 0, size};
Point(5) = {0.5, 0.5, 0, size};
Point(6) = {0.5 + r, 0.5, 0, size}; Point(7) = {0.5, 0.5 + r, 0, size};
Point(8) = {0.5 - r, 0.5, 0, size}; Point(9) = {0.5, 0.5 - r, 0, size};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 8}; Circle(7) = {8, 5, 9}; Circle(8) = {9, 5, 6};
Curve Loop(1) = {1:4}; Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2}; Plane Surface(2) = {2};

Physical Curve("bottom") = {1}; Physical Curve("right") = {2};
Physical Curve("top") = {3}; Physical Curve("left") = {4};
Physical Surface("matrix") = {1}; Physical Surface("fibre") = {2};
Mesh.RecombineAll = 1; // quadrilaterals
