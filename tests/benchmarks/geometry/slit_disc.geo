// A unit disc with a slit along the negative x axis, which Gmsh leaves closed.
Point(1) = {0, 0, 0, 0.0125}; Point(2) = {-1, 0, 0, 0.15}; Point(3) = {0, -1, 0, 0.15}; Point(4) = {1, 0, 0, 0.15}; Point(5) = {0, 1, 0, 0.15};
Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {4, 1, 5}; Circle(4) = {5, 1, 2}; Line(5) = {2, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Curve{5} In Surface{1};
Physical Curve("lower") = {1, 2}; Physical Curve("upper") = {3, 4}; Physical Curve("slit") = {5};
Physical Surface("disc") = {1};
Mesh.RecombineAll = 1;
