using SGCut
using Test

@testset "cuts" begin
    X = [1 2 0; 2 1 0; 0 0 -1]
    @test sum(separate(Oracle(Gauge(2)), X)[1] .* X) ≈ -sqrt(2)
    @test length(separate(Oracle(Gauge(Inf); max_cuts = 5), X)) == 3
    @test isempty(separate(Oracle(Gauge("kyfan:2")), [2 1; 1 2]))
    @test_throws SGCutError separate(Oracle(Gauge(1)), [1 NaN; NaN 1])
    @test_throws SGCutError Gauge(0.5)
end

@testset "bounds" begin
    triangle = Problem(:max)
    block = add_block!(triangle, 3)
    for i in 1:3
        add_row!(triangle, [(block, i, i) => 1], 1, 1)
        set_cost!(triangle, (block, i, i), 0.5)
        set_cost!(triangle, (block, i, i % 3 + 1), -0.25)
    end
    solver = Solver(triangle; gap = 1e-6)
    @test solve!(solver) == :optimal
    @test 2.25 <= bound(solver) <= 2.2501
    @test isapprox(primal_matrix(solver)[1, 2], -0.5; atol = 1e-2)

    solver = Solver(spca([2 1 0; 1 2 0; 0 0 1], 2); time_limit = 10)
    solve!(solver)
    @test solution(solver).value ≈ 3
    GC.gc()
end

@testset "example" begin
    include("../bound_and_cut.jl")
    @test isapprox(bound(solver), 2 / 7; atol = 1e-5)
end
