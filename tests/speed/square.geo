// A unit square of about n by n quads. With cut, it is two halves whose meshes do not match.
DefineConstant[ n = 707, cut = 0 ];
For half In {0:cut}
  k = 4 * half;
  low = half / 2;
  high = cut ? low + 0.5 : 1;
  Point(k + 1) = {0, low, 0}; Point(k + 2) = {1, low, 0}; Point(k + 3) = {1, high, 0}; Point(k + 4) = {0, high, 0};
  For i In {1:4}
    Line(k + i) = {k + i, k + i % 4 + 1};
  EndFor
  Curve Loop(half + 1) = {k + 1:k + 4};
  Plane Surface(half + 1) = {half + 1};
  Transfinite Curve{k + 1, k + 3} = n + 1 + cut * (20 * half - 10);
  Transfinite Curve{k + 2, k + 4} = Round(n * (high - low)) + 1;
  Transfinite Surface{half + 1};
EndFor
Physical Curve("bottom") = {1};
Physical Curve("right") = {2:2 + 4 * cut:4};
Physical Curve("top") = {3 + 4 * cut};
Physical Curve("left") = {4:4 + 4 * cut:4};
If (cut)
  Physical Curve("below") = {3};
  Physical Curve("above") = {5};
EndIf
Physical Surface("body") = {1:1 + cut};
Mesh.RecombineAll = 1;
