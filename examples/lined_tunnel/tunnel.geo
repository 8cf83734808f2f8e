// A quarter of a circular tunnel, its lining and the ground round it, in m.
DefineConstant[ inner = 4.5, outer = 5, far = 14, h = 0.2 ];
Point(1) = {0, 0, 0};
Point(2) = {inner, 0, 0, h}; Point(3) = {outer, 0, 0, h}; Point(4) = {far, 0, 0, 5 * h};
Point(5) = {0, inner, 0, h}; Point(6) = {0, outer, 0, h}; Point(7) = {0, far, 0, 5 * h};
Circle(1) = {2, 1, 5}; Circle(2) = {3, 1, 6}; Circle(3) = {4, 1, 7};
Line(4) = {2, 3}; Line(5) = {3, 4}; Line(6) = {5, 6}; Line(7) = {6, 7};
Curve Loop(1) = {4, 2, -6, -1}; Plane Surface(1) = {1};
Curve Loop(2) = {5, 3, -7, -2}; Plane Surface(2) = {2};

Physical Curve("far") = {3};
Physical Curve("springline") = {4, 5};
Physical Curve("axis") = {6, 7};
Physical Surface("lining") = {1};
Physical Surface("ground") = {2};
Mesh.RecombineAll = 1;
