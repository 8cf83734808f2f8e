// A flat tuning fork, in m: a stem, a half ring and two prongs.
DefineConstant[ prong = 0.08, width = 0.004, gap = 0.008, stem = 0.035, h = 0.0015 ];
SetFactory("OpenCASCADE");
outer = gap / 2 + width;
Disk(1) = {0, 0, 0, outer};
Rectangle(2) = {0, -outer, 0, prong, 2 * outer};
Rectangle(3) = {-outer - stem, -width / 2, 0, stem + width / 2, width};
BooleanUnion(4) = { Surface{1}; Delete; }{ Surface{2, 3}; Delete; };
Disk(5) = {0, 0, 0, gap / 2};
Rectangle(6) = {0, -gap / 2, 0, 2 * prong, gap};
fork[] = BooleanDifference{ Surface{4}; Delete; }{ Surface{5, 6}; Delete; };

Physical Surface("fork") = {fork[]};
Mesh.CharacteristicLengthMax = h;
Mesh.RecombineAll = 1;
