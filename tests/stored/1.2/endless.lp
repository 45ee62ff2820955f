Maximize
 x + y
Subject To
 - y + [ x^2 ] <= 0
Bounds
 x free
End
