"""
    Solver(problem; gap = 1e-6, time_limit = 10)

A solver with its own copy of the problem. Options have `_` where the library has `-`.
"""
struct Solver
    handle::Handle{:solver}

    function Solver(problem::Problem; options...)
        create = out -> ccall((:sgc_solver_create, libsgcut), Int64, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), problem.handle, out)
        free = pointer -> ccall((:sgc_solver_free, libsgcut), Cvoid, (Ptr{Cvoid},), pointer)
        solver = new(Handle{:solver}(create, free))
        for (name, value) in options
            set_option!(solver, name, value)
        end
        return solver
    end
end

function set_option!(solver::Solver, name::Symbol, value::Union{Real,AbstractString,Symbol})::Nothing
    return check(ccall((:sgc_solver_set_option, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Cstring), solver.handle, option_name(name), string(value)))
end

"Returns the status, such as `:optimal`."
function solve!(solver::Solver)::Symbol
    status = Ref{Int64}(0)
    check(ccall((:sgc_solver_solve, libsgcut), Int64, (Ptr{Cvoid}, Ref{Int64}), solver.handle, status))
    return Symbol(unsafe_string(ccall((:sgc_status_name, libsgcut), Cstring, (Int64,), status[])))
end

const MaybeReal = Union{Float64,Nothing}

known(value::Float64)::MaybeReal = isnan(value) ? nothing : value

"The certified bound, or `nothing`."
bound(solver::Solver)::MaybeReal = known(ccall((:sgc_solver_bound, libsgcut), Float64, (Ptr{Cvoid},), solver.handle))

"The method's dual value, which is not proved."
estimate(solver::Solver)::MaybeReal = known(ccall((:sgc_solver_estimate, libsgcut), Float64, (Ptr{Cvoid},), solver.handle))

gap(solver::Solver)::MaybeReal = known(ccall((:sgc_solver_gap, libsgcut), Float64, (Ptr{Cvoid},), solver.handle))

"A feasible `(x, value)` of a BoxQP or a sparse PCA, or `nothing`."
function solution(solver::Solver)::Union{NamedTuple,Nothing}
    x = zeros(ccall((:sgc_solver_solution_size, libsgcut), Int64, (Ptr{Cvoid},), solver.handle))
    isempty(x) && return nothing
    check(ccall((:sgc_solver_solution, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}), solver.handle, length(x), x))
    return (x = x, value = ccall((:sgc_solver_solution_value, libsgcut), Float64, (Ptr{Cvoid},), solver.handle))
end

function primal_matrix(solver::Solver, block::Integer = 1)::Matrix{Float64}
    handle = solver.handle
    order = GC.@preserve handle begin
        problem = ccall((:sgc_solver_problem, libsgcut), Ptr{Cvoid}, (Ptr{Cvoid},), handle)
        max(ccall((:sgc_problem_block_order, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, block - 1), 0)
    end
    matrix = Matrix{Float64}(undef, order, order)
    check(ccall((:sgc_solver_primal_matrix, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64}, Int64),
                handle, block - 1, order, matrix, order))
    return matrix
end
