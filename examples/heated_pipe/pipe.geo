// A quarter of a steel pipe, in mm.
DefineConstant[ bore = 100, outside = 140, h = 10 ];
Point(1) = {0, 0, 0};
Point(2) = {bore, 0, 0, h}; Point(3) = {outside, 0, 0, h};
Point(4) = {0, outside, 0, h}; Point(5) = {0, bore, 0, h};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};

Physical Curve("bottom") = {1};
Physical Curve("skin") = {2};
Physical Curve("left") = {3};
Physical Curve("bore") = {4};
Physical Surface("steel") = {1};
Mesh.RecombineAll = 1;
