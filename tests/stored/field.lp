\ The optimum is 8.0625, with c alone and x = y = 2.25. Without any item it is 7.5.
Maximize
 5 a + 4 b + 3 c + [ 2 x * y ] / 2
Subject To
 4 a + 3 b + 2 c + x + y <= 6.5
Bounds
 x <= 3
 y <= 2.5
Binaries
 a b c
End
