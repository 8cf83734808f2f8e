// A quarter of a ring between radii a and b, in unstructured quadrilaterals of size h at the bore.
DefineConstant[ a = 3, b = 9, h = 0.15 ];
Point(1) = {0, 0, 0}; Point(2) = {a, 0, 0, h}; Point(3) = {b, 0, 0, h * b / a};
Point(4) = {0, b, 0, h * b / a}; Point(5) = {0, a, 0, h};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("bottom") = {1}; Physical Curve("outside") = {2}; Physical Curve("left") = {3}; Physical Curve("bore") = {4};
Physical Surface("ring") = {1};
Mesh.RecombineAll = 1;
