// Half the section of a cylindrical vessel with a 2:1 ellipsoidal head, in mm. The axis is x = 0.
DefineConstant[ radius = 500, wall = 50, length = 700, h = 14 ];
outer = radius + wall;
Point(1) = {0, length, 0};
Point(2) = {radius, 0, 0, h};      Point(3) = {outer, 0, 0, h};
Point(4) = {radius, length, 0, h}; Point(5) = {outer, length, 0, h};
Point(6) = {0, length + radius / 2, 0, h}; Point(7) = {0, length + radius / 2 + wall, 0, h};
Line(1) = {2, 3}; Line(2) = {3, 5}; Ellipse(3) = {5, 1, 5, 7};
Line(4) = {7, 6}; Ellipse(5) = {6, 1, 4, 4}; Line(6) = {4, 2};
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};

Physical Curve("middle") = {1};
Physical Curve("inside") = {5, 6};
Physical Surface("steel") = {1};
Mesh.RecombineAll = 1;
