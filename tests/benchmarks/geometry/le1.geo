// NAFEMS LE1, in mm: a quarter of the ring between two ellipses.
DefineConstant[ h = 200, fine = 25 ];
Point(1) = {0, 0, 0}; Point(2) = {0, 1000, 0, h}; Point(3) = {0, 2750, 0, h};
Point(4) = {3250, 0, 0, h}; Point(5) = {2000, 0, 0, fine};
Line(1) = {2, 3}; Ellipse(2) = {3, 1, 4, 4}; Line(3) = {4, 5}; Ellipse(4) = {5, 1, 5, 2};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("AB") = {1}; Physical Curve("BC") = {2}; Physical Curve("CD") = {3}; Physical Surface("membrane") = {1};
Mesh.RecombineAll = 1;
