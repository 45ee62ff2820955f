\ The optimum is 4.5, at (1.5, 0.5), where the first row has the dual value 1.
Maximize
 4 x + 2 y + [ - 2 x^2 - 2 y^2 ] / 2
Subject To
 x + y <= 2
 [ x^2 + y^2 ] <= 9
Bounds
 x free
 y free
End
