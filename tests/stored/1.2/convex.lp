Minimize
 x - 2 y + 0.3 z + [ 2 x^2 + 2 x * y + 4 y^2 ] / 2
Subject To
 x + y + z = 1
 [ x^2 + z^2 ] <= 2
Bounds
 x free
 y free
 z free
End
