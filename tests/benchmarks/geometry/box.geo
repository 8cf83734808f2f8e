// A rectangle from (x0, 0) to (x1, height).
DefineConstant[ x0 = 0, x1 = 0.6, height = 1, h = 0.025 ];
Point(1) = {x0, 0, 0, h}; Point(2) = {x1, 0, 0, h}; Point(3) = {x1, height, 0, h}; Point(4) = {x0, height, 0, h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};

Physical Curve("bottom") = {1};
Physical Curve("right") = {2};
Physical Curve("top") = {3};
Physical Curve("left") = {4};
Physical Surface("body") = {1};
Mesh.RecombineAll = 1;
