\ Only one variable may be other than zero, so the optimum is 4, at x = 2.
Maximize
 4 x + 2 y + w + [ - 2 x^2 - 2 y^2 - 2 w^2 - 2 x * y ] / 2
Subject To
Bounds
 x <= 5
 y <= 5
 w <= 5
SOS
 one: S1:: x:1 y:2 w:3
End
