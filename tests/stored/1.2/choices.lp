Minimize
 -3 a - 4 b - 2 c - 5 d + z + [ 2 a^2 + 2 b^2 + c^2 + 3 d^2 + 0.5 a * b - 0.4 c * d ] / 2
Subject To
 z = 0 -> b <= 0.5
 a + b + c + d <= 5
Bounds
 a <= 4
 b <= 4
 1 <= c <= 4
 d <= 4
Binaries
 z
Semis
 c
SOS
 s: S1:: a:1 d:2
End
