"""
    Problem(:min), Problem(:max)

This makes an empty model. A variable is `(block, i, j)` or `(SCALAR, k, 1)`, and a coefficient off the
diagonal stands for both positions.
"""
struct Problem <: Owner
    handle::Handle{:problem}

    Problem(create::Function) = new(Handle{:problem}(create, C.sgc_problem_free))
end

function sense_code(sense::Symbol)::Int64
    sense in (:min, :max) || throw(ArgumentError("the sense is :min or :max"))
    return sense == :max ? C.SGC_MAXIMISE : C.SGC_MINIMISE
end

function Problem(sense::Symbol)
    problem = Problem(out -> C.sgc_problem_create(out))
    check(C.sgc_problem_set_sense(problem, sense_code(sense)))
    return problem
end

Base.copy(problem::Problem) = Problem(out -> C.sgc_problem_clone(problem, out))

"This returns the relaxation of max x'Qx / 2 + c'x over the unit box."
function boxqp(q::AbstractMatrix{<:Real}, c::AbstractVector{<:Real})::Problem
    n = length(c)
    size(q, 1) == n || throw(DimensionMismatch("c and Q differ in size"))
    return Problem(out -> C.sgc_problem_create_boxqp(n, square(q), n, Vector{Float64}(c), out))
end

"This returns the relaxation of sparse PCA."
function spca(covariance::AbstractMatrix{<:Real}, sparsity::Real)::Problem
    n = size(covariance, 1)
    return Problem(out -> C.sgc_problem_create_spca(n, square(covariance), n, sparsity, out))
end

# This calls `reading` on a reader with these options, and logs its notes.
function with_reader(reading::Function, options)
    reader = Handle{:reader}(out -> C.sgc_reader_create(out), C.sgc_reader_free)
    for (name, value) in options
        check(C.sgc_reader_set_option(reader, option_name(name), as_text(value)))
    end
    model = reading(reader)
    for note in texts(reader, C.sgc_reader_note_count, C.sgc_reader_note)
        @info note
    end
    return model
end

"This reads a file, with reader options such as `sparsity = 10`."
function read_problem(path::AbstractString; options...)::Problem
    return with_reader(reader -> Problem(out -> C.sgc_reader_read_problem(reader, path, out)), options)
end

"This returns the new block's index."
function add_block!(problem::Problem, order::Integer)::Int64
    return new_index(out -> C.sgc_problem_add_block(problem, order, out))
end

"""
This adds the block [t x'; x tI] for ‖x‖ ≤ t, or with `rotated` [a x'; x bI] for ‖x‖² ≤ ab, and the
rows that hold its diagonal together. It returns the block's index.
"""
function add_cone!(problem::Problem, order::Integer; rotated::Bool = false)::Int64
    shape = rotated ? C.SGC_SHAPE_ROTATED_CONE : C.SGC_SHAPE_CONE
    return new_index(out -> C.sgc_problem_add_cone(problem, shape, order, out))
end

"This replaces the objective's convex products of scalars by terms such as `[(1, 2) => 3.0]`."
function set_products!(problem::Problem, terms::AbstractVector{<:Pair})::Nothing
    i, j = ntuple(k -> Int64[term.first[k] - 1 for term in terms], 2)
    return check(C.sgc_problem_set_products(problem, length(terms), i, j, Float64[term.second for term in terms]))
end

"This returns the index of the first new scalar. Only a search heeds `integer`."
function add_scalars!(problem::Problem, count::Integer, lower::Real = -Inf, upper::Real = Inf;
                      integer::Bool = false)::Int64
    start = new_index(out -> C.sgc_problem_add_scalars(problem, count, lower, upper, out))
    for k in 1:(integer ? count : 0)
        check(C.sgc_problem_set_integer(problem, start + k - 2, 1))
    end
    return start
end

const Variable = NTuple{3,Integer}

function set_bounds!(problem::Problem, at::Variable, lower::Real, upper::Real)::Nothing
    return check(C.sgc_problem_set_bounds(problem, at[1] - 1, at[2] - 1, at[3] - 1, lower, upper))
end

function set_cost!(problem::Problem, at::Variable, value::Real)::Nothing
    return check(C.sgc_problem_set_cost(problem, at[1] - 1, at[2] - 1, at[3] - 1, value))
end

function set_trace_bound!(problem::Problem, block::Integer, limit::Real)::Nothing
    return check(C.sgc_problem_set_trace_bound(problem, block - 1, limit))
end

"This adds a row from terms such as `[(1, 2, 3) => 0.5]`, and returns its identifier."
function add_row!(problem::Problem, terms::AbstractVector{<:Pair}, lower::Real, upper::Real)::Int64
    blocks, i, j = ntuple(k -> Int64[term.first[k] - 1 for term in terms], 3)
    values = Float64[term.second for term in terms]
    return new_index(out -> C.sgc_problem_add_row(problem, length(terms), blocks, i, j, values, lower, upper, out))
end
