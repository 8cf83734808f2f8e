// Half of a flat bar that steps from 30 mm wide to 60, through a fillet.
DefineConstant[ radius = 5 ];
Point(1) = {0, 0, 0, 8};
Point(2) = {120, 0, 0, 8};
Point(3) = {120, 15, 0, 8};
Point(4) = {60 + radius, 15, 0, radius / 8};
Point(5) = {60 + radius, 15 + radius, 0};
Point(6) = {60, 15 + radius, 0, radius / 4};
Point(7) = {60, 30, 0, 8};
Point(8) = {0, 30, 0, 8};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4};
Circle(4) = {4, 5, 6};
Line(5) = {6, 7}; Line(6) = {7, 8}; Line(7) = {8, 1};
Curve Loop(1) = {1:7};
Plane Surface(1) = {1};

Physical Curve("axis") = {1};
Physical Curve("narrow") = {2};
Physical Curve("wide") = {7};
Physical Surface("bar") = {1};
