using SGCut
using SparseArrays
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

@testset "search" begin
    knapsack = Program(:max)
    add_variables!(knapsack, 4, 0, 1; integer = true)
    set_objective!(knapsack, [0 6 0 0; 0 0 0 0; 0 0 0 10; 0 0 0 0], [4, 2, 3, 1])
    add_row!(knapsack, nothing, [5, 4, 6, 3], -Inf, 12)
    search = Search(knapsack)
    @test solve!(search) == :optimal
    @test solution(search) == (x = [0, 0, 1, 1], value = 14)
    @test node_kind(search) == "linear"
    path = tempname()
    write_certificate(search, path)
    @test verify(knapsack, path).value == 14
    @test !verify(maxcut([0 1; 1 0]), path).holds
    @test SGCut.C.sgc_program_variable_count(knapsack) == 4
end

@testset "sparse matrices, files and a start" begin
    n = 50_000
    program = Program(:min)
    add_variables!(program, n, 0, 1)
    set_objective!(program, spdiagm(0 => ones(n)), sparsevec([n], [-1.0], n))
    @test add_rows!(program, sparse([1, 1, 2], [1, 2, 3], [1, 1, 2], 2, n), [1, 0.5], Inf) == [1, 2]
    path = tempname() * ".mps"
    write_program(program, path)
    search = Search(read_program(path); gap = 1e-6)
    @test solve!(search) == :optimal
    @test isapprox(solution(search).value, 0.5 + 0.0625 - 0.25; atol = 1e-5)

    search = Search(maxcut([0 1; 1 0]); max_nodes = 0)
    @test offer_solution!(search, [0, 1])
    @test solution(search).value == 1
    @test_throws SGCutError offer_solution!(search, tempname())
end

@testset "choices" begin
    program = Program(:max)
    add_variables!(program, 3, 0, 4)
    add_variables!(program, 1, 2, 5; integer = true, semicontinuous = true)
    z = add_variables!(program, 1, 0, 1; integer = true)
    set_objective!(program, nothing, [3, 1, 3.5, 1, 1])
    add_sos!(program, 2, 1:3)
    add_cardinality!(program, 2:4, 2)
    add_indicator!(program, z, 1, [1, 0, 1], -Inf, 2)
    add_row!(program, nothing, [1, 1, 0, 0, 0], -Inf, 4)
    search = Search(program)
    @test solve!(search) == :optimal
    @test solution(search).x ≈ [0, 0, 4, 5, 0]

    search = Search(spca([2 1 0.9; 1 2 0.8; 0.9 0.8 2], 2))
    @test solve!(search) == :optimal
    @test solution(search).x ≈ [1, 1, 0] / √2
end

@testset "cones, products and duals" begin
    problem = Problem(:min)
    s = add_scalars!(problem, 1)
    cone = add_cone!(problem, 3)
    add_row!(problem, [(cone, 1, 2) => 0.5, (SCALAR, s, 1) => -1], -3, -3)
    set_bounds!(problem, (cone, 1, 3), 4, 4)
    set_cost!(problem, (cone, 1, 1), 1)
    set_cost!(problem, (SCALAR, s, 1), -6)
    set_products!(problem, [(s, s) => 1])
    solver = Solver(problem; gap = 1e-7)
    @test solve!(solver) == :optimal
    @test -5.00001 <= bound(solver) <= -5

    program = Program(:min)
    add_variables!(program, 2, -Inf, Inf)
    set_objective!(program, [1 0; 0 1], [0, 0])
    add_row!(program, nothing, [1, 1], 2, Inf)
    @test isapprox(duals(program, [1, 1]).rows, [2]; atol = 1e-6)
end

@testset "copies outlive their originals" begin
    solvers = deepcopy([Solver(maxcut([0 1 1; 1 0 1; 1 1 0]); gap = 1e-6)])
    oracle = deepcopy(Oracle(Gauge(2)))
    GC.gc()
    @test solve!(solvers[1]) == :optimal
    @test isapprox(bound(copy(solvers[1])), 2.25; atol = 1e-5)
    @test length(separate(oracle, [1 2; 2 1])) == 1
end

@testset "any real number is an option's value" begin
    @test solve!(Solver(maxcut([0 1; 1 0]); gap = 1 // 100, time_limit = 1f1)) == :optimal
    @test length(separate(Oracle(Gauge(3 // 2)), [1 2; 2 1])) == 1
    @test_throws SGCutError Solver(maxcut([0 1; 1 0]); gap = -1 // 100)
end

@testset "another task gets its turn during a run" begin
    weights = [i != j && (i * j)^2 % 1009 < 500 for i in 1:120, j in 1:120]
    search = Search(maxcut(weights); max_nodes = 20)
    @async SGCut.C.sgc_search_cancel(search)
    @test solve!(search) == :interrupted
end

@testset "the library is named at loading, or else as it was at compiling" begin
    depot = mktempdir()
    function library_with(name)
        julia = `$(Base.julia_cmd()) --project=$(pkgdir(SGCut)) -e "using SGCut; print(SGCut.libsgcut)"`
        return withenv(() -> read(julia, String), "JULIA_DEPOT_PATH" => depot, "SGCUT_LIBRARY" => name)
    end
    @test library_with("first.so") == "first.so"
    @test library_with(nothing) == "first.so"
    @test library_with("second.so") == "second.so"
end

@testset "example" begin
    include(joinpath(dirname(realpath(@__FILE__)), "../../../../examples/julia/bound_and_cut.jl"))
    @test isapprox(bound(solver), 2 / 7; atol = 1e-5)
end
