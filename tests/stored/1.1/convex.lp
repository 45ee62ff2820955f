Minimize
 obj: 0.3 u - 0.7 v + 0.1 w + z + [ 2 u ^ 2 + u * v + 3 v ^ 2 ] / 2
Subject To
 a: 0.3 w - u - 0.1 v = 1.7
 b: z - 0.7 u + 0.2 w >= 0.9
 c: z + v >= -4
Bounds
 u free
 v free
 w free
 z free
End
