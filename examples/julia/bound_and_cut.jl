# A bound on a BoxQP, and a cut that separates a matrix from the cone.
using SGCut

solver = Solver(boxqp([-4 1; 1 -2], [1, 0.5]); gap = 1e-6)
println(solve!(solver), ", with the upper bound ", bound(solver), " and x = ", solution(solver).x)

X = [1 2 0; 2 1 0; 0 0 -1]
S = first(separate(Oracle(Gauge(2)), X))
println("a cut with <S, X> = ", sum(S .* X))
