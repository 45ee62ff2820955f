"""
    Problem(:min), Problem(:max)

An empty model. A variable is `(block, i, j)` or `(SCALAR, k, 1)`, and a coefficient off the
diagonal stands for both positions.
"""
struct Problem
    handle::Handle{:problem}

    function Problem(create::Function)
        free = problem -> ccall((:sgc_problem_free, libsgcut), Cvoid, (Ptr{Cvoid},), problem)
        return new(Handle{:problem}(create, free))
    end
end

function Problem(sense::Symbol)
    sense in (:min, :max) || throw(ArgumentError("the sense is :min or :max"))
    problem = Problem(out -> ccall((:sgc_problem_create, libsgcut), Int64, (Ref{Ptr{Cvoid}},), out))
    check(ccall((:sgc_problem_set_sense, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem.handle, sense == :max))
    return problem
end

"The relaxation of max x'Qx / 2 + c'x over the unit box."
function boxqp(q::AbstractMatrix{<:Real}, c::AbstractVector{<:Real})::Problem
    n = length(c)
    size(q, 1) == n || throw(DimensionMismatch("c and Q differ in size"))
    return Problem(out -> ccall((:sgc_problem_create_boxqp, libsgcut), Int64,
                                (Int64, Ptr{Float64}, Int64, Ptr{Float64}, Ref{Ptr{Cvoid}}),
                                n, square(q), n, Vector{Float64}(c), out))
end

"The relaxation of sparse PCA."
function spca(covariance::AbstractMatrix{<:Real}, sparsity::Real)::Problem
    n = size(covariance, 1)
    return Problem(out -> ccall((:sgc_problem_create_spca, libsgcut), Int64,
                                (Int64, Ptr{Float64}, Int64, Float64, Ref{Ptr{Cvoid}}),
                                n, square(covariance), n, sparsity, out))
end

option_name(name::Symbol)::String = replace(string(name), '_' => '-')

"Reads a file, with reader options such as `sparsity = 10`."
function read_problem(path::AbstractString; options...)::Problem
    create = out -> ccall((:sgc_reader_create, libsgcut), Int64, (Ref{Ptr{Cvoid}},), out)
    free = pointer -> ccall((:sgc_reader_free, libsgcut), Cvoid, (Ptr{Cvoid},), pointer)
    reader = Handle{:reader}(create, free)
    for (name, value) in options
        check(ccall((:sgc_reader_set_option, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Cstring), reader, option_name(name), string(value)))
    end
    return Problem(out -> ccall((:sgc_reader_read_problem, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ref{Ptr{Cvoid}}), reader, path, out))
end

"Returns the block's index."
function add_block!(problem::Problem, order::Integer)::Int64
    block = Ref{Int64}(0)
    check(ccall((:sgc_problem_add_block, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ref{Int64}), problem.handle, order, block))
    return block[] + 1
end

"Returns the index of the first."
function add_scalars!(problem::Problem, count::Integer, lower::Real = -Inf, upper::Real = Inf)::Int64
    index = Ref{Int64}(0)
    check(ccall((:sgc_problem_add_scalars, libsgcut), Int64, (Ptr{Cvoid}, Int64, Float64, Float64, Ref{Int64}),
                problem.handle, count, lower, upper, index))
    return index[] + 1
end

const Variable = NTuple{3,Integer}

function set_bounds!(problem::Problem, at::Variable, lower::Real, upper::Real)::Nothing
    return check(ccall((:sgc_problem_set_bounds, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Float64, Float64),
                       problem.handle, at[1] - 1, at[2] - 1, at[3] - 1, lower, upper))
end

function set_cost!(problem::Problem, at::Variable, value::Real)::Nothing
    return check(ccall((:sgc_problem_set_cost, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Float64),
                       problem.handle, at[1] - 1, at[2] - 1, at[3] - 1, value))
end

function set_trace_bound!(problem::Problem, block::Integer, limit::Real)::Nothing
    return check(ccall((:sgc_problem_set_trace_bound, libsgcut), Int64, (Ptr{Cvoid}, Int64, Float64), problem.handle, block - 1, limit))
end

"Adds a row from terms such as `[(1, 2, 3) => 0.5]`, and returns its identifier."
function add_row!(problem::Problem, terms::AbstractVector{<:Pair}, lower::Real, upper::Real)::Int64
    blocks, i, j = ntuple(k -> Int64[term.first[k] - 1 for term in terms], 3)
    coefficients = Float64[term.second for term in terms]
    row = Ref{Int64}(0)
    check(ccall((:sgc_problem_add_row, libsgcut), Int64,
                (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}, Float64, Float64, Ref{Int64}),
                problem.handle, length(terms), blocks, i, j, coefficients, lower, upper, row))
    return row[] + 1
end
