"""
    Program(:min), Program(:max)

An empty quadratic program. A form is x'Qx + c'x over all variables so far, with no factor of a
half, and `Q` may be `nothing`.
"""
struct Program <: Owner
    handle::Handle{:program}

    Program(create::Function) = new(Handle{:program}(create, C.sgc_program_free))
end

function Program(sense::Symbol)
    program = Program(out -> C.sgc_program_create(out))
    check(C.sgc_program_set_sense(program, sense_code(sense)))
    return program
end

Base.copy(program::Program) = Program(out -> C.sgc_program_clone(program, out))

"The maximum cut of the graph with this symmetric matrix of weights."
function maxcut(weights::AbstractMatrix{<:Real})::Program
    weights == transpose(weights) || throw(ArgumentError("the matrix of weights is not symmetric"))
    edges = filter(at -> at[1] < at[2], findall(!iszero, weights))
    i, j = ntuple(k -> Int64[at[k] - 1 for at in edges], 2)
    values = Float64[weights[at] for at in edges]
    return Program(out -> C.sgc_program_create_maxcut(size(weights, 1), length(edges), i, j, values, out))
end

"Reads an LP, MPS, QPLIB, graph or BoxQP file."
function read_program(path::AbstractString; options...)::Program
    return with_reader(reader -> Program(out -> C.sgc_reader_read_program(reader, path, out)), options)
end

"Returns the index of the first. A semi-continuous variable is zero, or else within its bounds."
function add_variables!(program::Program, count::Integer, lower::Real = -Inf, upper::Real = Inf;
                        integer::Bool = false, semicontinuous::Bool = false)::Int64
    kinds = semicontinuous ? (C.SGC_SEMI_CONTINUOUS, C.SGC_SEMI_INTEGER) : (C.SGC_CONTINUOUS, C.SGC_INTEGER)
    kind = kinds[1 + integer]
    return new_index(out -> C.sgc_program_add_variables(program, count, kind, lower, upper, out))
end

function set_bounds!(program::Program, variable::Integer, lower::Real, upper::Real)::Nothing
    return check(C.sgc_program_set_bounds(program, variable - 1, lower, upper))
end

const Quadratic = Union{AbstractMatrix{<:Real},Nothing}

function dense_part(q::Quadratic, n::Int)
    q === nothing && return Ptr{Float64}(C_NULL)
    size(q, 1) == n || throw(DimensionMismatch("c and Q differ in size"))
    return square(q)
end

function set_objective!(program::Program, q::Quadratic, c::AbstractVector{<:Real}, constant::Real = 0)::Nothing
    n = length(c)
    return check(C.sgc_program_set_dense_objective(program, n, dense_part(q, n), n, Vector{Float64}(c), constant))
end

"Returns the row's index."
function add_row!(program::Program, q::Quadratic, c::AbstractVector{<:Real}, lower::Real, upper::Real)::Int64
    n = length(c)
    return new_index(out -> C.sgc_program_add_dense_row(program, n, dense_part(q, n), n, Vector{Float64}(c),
                                                        lower, upper, out))
end

"Adds lower <= c'x <= upper, which must hold only if the variable `binary` has this value, 0 or 1."
function add_indicator!(program::Program, binary::Integer, value::Integer, c::AbstractVector{<:Real},
                        lower::Real, upper::Real)::Nothing
    used = findall(!iszero, c)
    return check(C.sgc_program_add_indicator(program, binary - 1, value, length(used), Vector{Int64}(used .- 1),
                                             Vector{Float64}(c[used]), lower, upper))
end

"Of type 1, at most one of the variables is not zero. Of type 2, at most two neighbours in the list are."
function add_sos!(program::Program, type::Integer, variables::AbstractVector{<:Integer})::Nothing
    return check(C.sgc_program_add_sos(program, type, length(variables), Vector{Int64}(variables .- 1)))
end

"Allows at most `limit` of the variables to be other than zero."
function add_cardinality!(program::Program, variables::AbstractVector{<:Integer}, limit::Integer)::Nothing
    return check(C.sgc_program_add_cardinality(program, length(variables), Vector{Int64}(variables .- 1), limit))
end

"The rates at which the optimum near the solution `x` moves with the rows' active sides, and with the active bounds."
function duals(program::Program, x::AbstractVector{<:Real})::NamedTuple
    rows, bounds = zeros(C.sgc_program_row_count(program)), zeros(length(x))
    check(C.sgc_program_duals(program, length(x), Vector{Float64}(x), length(rows), rows, bounds))
    return (rows = rows, bounds = bounds)
end

"The semidefinite relaxation, on which a `Solver` gives a bound and a solution of the program."
function relax(program::Program; triangles::Bool = false)::Problem
    return Problem(out -> C.sgc_program_relax(program, triangles, out))
end
