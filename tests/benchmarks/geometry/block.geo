// A structured nx by ny mesh, whose left side runs from y1 to y4 and right side from y2 to y3.
DefineConstant[ left = 0, length = 1, y1 = 0, y2 = 0, y3 = 1, y4 = 1, nx = 4, ny = 4 ];
Point(1) = {left, y1, 0}; Point(2) = {left + length, y2, 0}; Point(3) = {left + length, y3, 0}; Point(4) = {left, y4, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Transfinite Curve{1, 3} = nx + 1; Transfinite Curve{2, 4} = ny + 1; Transfinite Surface{1}; Recombine Surface{1};
Physical Curve("bottom") = {1}; Physical Curve("right") = {2}; Physical Curve("top") = {3}; Physical Curve("left") = {4};
Physical Surface("body") = {1};
