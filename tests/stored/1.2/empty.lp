Minimize
 x
Subject To
 [ x * y ] >= 3
 x + y <= 3
End
