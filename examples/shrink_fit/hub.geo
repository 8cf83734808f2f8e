// A quarter of a shaft and its hub, in mm. Each has its own curve at the fit, and its own mesh.
DefineConstant[ bore = 50, outside = 100, shaft_size = 7, hub_size = 4 ];
Point(1) = {0, 0, 0, shaft_size};
Point(2) = {bore, 0, 0, shaft_size}; Point(3) = {0, bore, 0, shaft_size};
Line(1) = {1, 2}; Circle(2) = {2, 1, 3}; Line(3) = {3, 1};
Curve Loop(1) = {1:3}; Plane Surface(1) = {1};

Point(4) = {bore, 0, 0, hub_size}; Point(5) = {outside, 0, 0, 2 * hub_size};
Point(6) = {0, outside, 0, 2 * hub_size}; Point(7) = {0, bore, 0, hub_size};
Line(4) = {4, 5}; Circle(5) = {5, 1, 6}; Line(6) = {6, 7}; Circle(7) = {7, 1, 4};
Curve Loop(2) = {4:7}; Plane Surface(2) = {2};

Physical Curve("bottom") = {1, 4}; Physical Curve("left") = {3, 6};
Physical Curve("journal") = {2}; Physical Curve("bore") = {7};
Physical Surface("shaft") = {1}; Physical Surface("hub") = {2};
Mesh.RecombineAll = 1; // quadrilaterals
