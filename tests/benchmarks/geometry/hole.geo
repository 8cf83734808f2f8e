// A quarter of a square plate with a central hole of radius a, or with filled = 1 a central spot.
DefineConstant[ a = 1, side = 4, h = 0.05, far = 0.2, filled = 0 ];
Point(1) = {0, 0, 0, h}; Point(2) = {a, 0, 0, h}; Point(3) = {side, 0, 0, far};
Point(4) = {side, side, 0, far}; Point(5) = {0, side, 0, far}; Point(6) = {0, a, 0, h};
Line(1) = {2, 3}; Line(2) = {3, 4}; Line(3) = {4, 5}; Line(4) = {5, 6}; Circle(5) = {6, 1, 2};
Curve Loop(1) = {1:5}; Plane Surface(1) = {1};
Physical Curve("bottom") = {1}; Physical Curve("right") = {2}; Physical Curve("top") = {3}; Physical Curve("left") = {4};
Physical Surface("plate") = {1};
If (filled)
  Line(6) = {1, 2}; Line(7) = {6, 1}; Curve Loop(2) = {6, -5, 7}; Plane Surface(2) = {2};
  Physical Curve("bottom") += {6}; Physical Curve("left") += {7}; Physical Surface("spot") = {2};
EndIf
Mesh.RecombineAll = 1;
