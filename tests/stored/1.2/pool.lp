Maximize
 9 px + 9 cx + 15 py + 15 cy - 6 a - 16 b - 10 cx - 10 cy
Subject To
 a + b - px - py = 0
 3 a + b + [ - q * px - q * py ] = 0
 - 2.5 px - 0.5 cx + [ q * px ] <= 0
 - 1.5 py + 0.5 cy + [ q * py ] <= 0
 px + cx <= 100
 py + cy <= 200
Bounds
 1 <= q <= 3
End
