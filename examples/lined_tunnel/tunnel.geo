// Half of a circular tunnel, the place of its lining, and the ground up to the surface, in m.
DefineConstant[ inner = 4.7, outer = 5, depth = 40, far = 60, h = 0.4 ];
Point(1) = {0, 0, 0};
Point(2) = {0, -inner, 0, h}; Point(3) = {inner, 0, 0, h}; Point(4) = {0, inner, 0, h};
Point(5) = {0, -outer, 0, h}; Point(6) = {outer, 0, 0, h}; Point(7) = {0, outer, 0, h};
Point(8) = {0, -far, 0, 20 * h}; Point(9) = {far, -far, 0, 30 * h};
Point(10) = {far, depth, 0, 30 * h}; Point(11) = {0, depth, 0, 15 * h};
Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {5, 1, 6}; Circle(4) = {6, 1, 7};
Line(5) = {4, 2}; Line(6) = {2, 5}; Line(7) = {7, 4}; Line(8) = {5, 8}; Line(9) = {11, 7};
Line(10) = {8, 9}; Line(11) = {9, 10}; Line(12) = {10, 11};
Curve Loop(1) = {1, 2, 5}; Plane Surface(1) = {1};
Curve Loop(2) = {6, 3, 4, 7, -2, -1}; Plane Surface(2) = {2};
Curve Loop(3) = {8, 10, 11, 12, 9, -4, -3}; Plane Surface(3) = {3};

Physical Curve("axis") = {5, 6, 7, 8, 9};
Physical Curve("base") = {10};
Physical Curve("side") = {11};
Physical Surface("core") = {1};
Physical Surface("lining") = {2};
Physical Surface("ground") = {3};
Mesh.RecombineAll = 1;
