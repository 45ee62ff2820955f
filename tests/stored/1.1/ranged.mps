NAME ranged
ROWS
 N cost
 G a
 L b
COLUMNS
 x cost -1 a 1
 x b 1
 y cost 0.3 a 2
 y b -1
RHS
 rhs a 0.7 b 0.3
RANGES
 rng a 0.1 b 1.1
BOUNDS
 UP bnd x 2
 UP bnd y 2
QUADOBJ
 x y -3
ENDATA
