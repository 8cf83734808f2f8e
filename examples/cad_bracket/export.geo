// Stands in for a CAD program: "gmsh export.geo -parse_and_exit" writes bracket.step.
SetFactory("OpenCASCADE");
Point(1) = {0, 0, 0};    Point(2) = {30, 0, 0};   Point(3) = {30, 0, 60};
Point(4) = {40, 0, 60};  Point(5) = {40, 0, 70};  Point(6) = {100, 0, 70};
Point(7) = {100, 0, 100}; Point(8) = {0, 0, 100};
Line(1) = {1, 2}; Line(2) = {2, 3}; Circle(3) = {3, 4, 5}; Line(4) = {5, 6};
Line(5) = {6, 7}; Line(6) = {7, 8}; Line(7) = {8, 1};
Curve Loop(1) = {1:7}; Plane Surface(1) = {1};
Delete { Point{4}; }
Disk(2) = {15, 15, 0, 5}; Disk(3) = {15, 45, 0, 5}; Disk(4) = {85, 85, 0, 6};
Rotate {{1, 0, 0}, {0, 0, 0}, Pi/2} { Surface{2:4}; }
BooleanDifference{ Surface{1}; Delete; }{ Surface{2:4}; Delete; }
Save "bracket.step";
