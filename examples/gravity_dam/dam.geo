// A concrete gravity dam on a block of rock, in m. The water is on the left.
DefineConstant[ height = 60, base = 48, crest = 6, h = 2.5 ];
Point(1) = {0, 0, 0, h / 2};  Point(2) = {base, 0, 0, h / 2};
Point(3) = {crest, height - 8, 0, h}; Point(4) = {crest, height, 0, h}; Point(5) = {0, height, 0, h};
Point(6) = {-50, 0, 0, 3 * h}; Point(7) = {-50, -40, 0, 4 * h};
Point(8) = {base + 50, -40, 0, 4 * h}; Point(9) = {base + 50, 0, 0, 3 * h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5}; Line(5) = {5, 1};
Line(6) = {1, 6}; Line(7) = {6, 7}; Line(8) = {7, 8}; Line(9) = {8, 9}; Line(10) = {9, 2};
Curve Loop(1) = {1:5};      Plane Surface(1) = {1};
Curve Loop(2) = {6:10, -1}; Plane Surface(2) = {2};

Physical Curve("face") = {5};
Physical Curve("bed") = {6};
Physical Curve("sides") = {7, 9};
Physical Curve("bottom") = {8};
Physical Surface("concrete") = {1};
Physical Surface("rock") = {2};
Mesh.RecombineAll = 1;
