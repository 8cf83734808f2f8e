// A quarter of a disc in three zones: to radius a, to b, and to c, or to a square of that side.
DefineConstant[ a = 1, b = 2, c = 400, square = 0, h = 0.08, far = 60 ];
Point(1) = {0, 0, 0, 3 * h};
Point(2) = {a, 0, 0, h}; Point(3) = {b, 0, 0, h * b / a}; Point(4) = {c, 0, 0, far};
Point(5) = {0, a, 0, h}; Point(6) = {0, b, 0, h * b / a}; Point(7) = {0, c, 0, far};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4};
Line(4) = {1, 5}; Line(5) = {5, 6}; Line(6) = {6, 7};
Circle(7) = {2, 1, 5}; Circle(8) = {3, 1, 6};
If (square)
  Point(8) = {c, c, 0, far};
  Line(9) = {4, 8}; Line(10) = {8, 7};
  Curve Loop(3) = {3, 9, 10, -6, -8};
  Physical Curve("right") = {9};
  Physical Curve("top") = {10};
Else
  Circle(9) = {4, 1, 7};
  Curve Loop(3) = {3, 9, -6, -8};
  Physical Curve("rim") = {9};
EndIf
Curve Loop(1) = {1, 7, -4}; Curve Loop(2) = {2, 8, -5, -7};
Plane Surface(1) = {1}; Plane Surface(2) = {2}; Plane Surface(3) = {3};

Physical Curve("bottom") = {1, 2, 3};
Physical Curve("left") = {4, 5, 6};
Physical Surface("core") = {1};
Physical Surface("ring") = {2};
Physical Surface("rest") = {3};
Mesh.RecombineAll = 1;
