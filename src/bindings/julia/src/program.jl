"""
    Program(:min), Program(:max)

This makes an empty quadratic program. A form is x'Qx + c'x over all variables so far, with no
factor of a half. Both may be sparse, and `Q` may be `nothing`.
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

"This returns the program for the maximum cut of the graph with this symmetric matrix of weights."
function maxcut(weights::AbstractMatrix{<:Real})::Program
    weights == transpose(weights) || throw(ArgumentError("the matrix of weights is not symmetric"))
    edges = filter(at -> at[1] < at[2], findall(!iszero, weights))
    i, j = ntuple(k -> Int64[at[k] - 1 for at in edges], 2)
    values = Float64[weights[at] for at in edges]
    return Program(out -> C.sgc_program_create_maxcut(size(weights, 1), length(edges), i, j, values, out))
end

"This reads an LP, MPS, .nl, QPLIB, graph or BoxQP file."
function read_program(path::AbstractString; options...)::Program
    return with_reader(reader -> Program(out -> C.sgc_reader_read_program(reader, path, out)), options)
end

"This returns the index of the first new variable. A semi-continuous variable is zero, or else within its bounds."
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

# A sparse matrix or vector costs only its entries, since `findall` knows where they are.
function program_terms(q::Quadratic, c::AbstractVector{<:Real})::Tuple
    n = length(c)
    q === nothing || size(q) == (n, n) || throw(DimensionMismatch("c and Q differ in size"))
    linear = findall(!iszero, c)
    products = q === nothing ? CartesianIndex{2}[] : findall(!iszero, q)
    i = Int64[fill(C.SGC_LINEAR, length(linear)); [at[1] - 1 for at in products]]
    j = Int64[linear .- 1; [at[2] - 1 for at in products]]
    return i, j, Float64[[c[k] for k in linear]; [q[at] for at in products]]
end

function set_objective!(program::Program, q::Quadratic, c::AbstractVector{<:Real}, constant::Real = 0)::Nothing
    i, j, values = program_terms(q, c)
    return check(C.sgc_program_set_objective(program, length(i), i, j, values, constant))
end

"This returns the new row's index."
function add_row!(program::Program, q::Quadratic, c::AbstractVector{<:Real}, lower::Real, upper::Real)::Int64
    i, j, values = program_terms(q, c)
    return new_index(out -> C.sgc_program_add_row(program, length(i), i, j, values, lower, upper, out))
end

"This adds lower <= A x <= upper, and returns the rows' indices. A side is one number for all, or one for each."
function add_rows!(program::Program, a::AbstractMatrix{<:Real}, lower, upper)::Vector{Int64}
    sides = tuple.(lower, upper, axes(a, 1))
    columns = [Int64[] for _ in axes(a, 1)]
    for at in findall(!iszero, a)
        push!(columns[at[1]], at[2])
    end
    return map(sides) do (low, high, row)
        j = columns[row]
        values = Float64[a[row, k] for k in j]
        new_index(out -> C.sgc_program_add_row(program, length(j), fill(Int64(C.SGC_LINEAR), length(j)), j .- 1, values,
                                               low, high, out))
    end
end

"This saves the program with every digit in CPLEX LP format, or in MPS if the name says so."
write_program(program::Program, path::AbstractString)::Nothing = check(C.sgc_program_write(program, path))

"This adds lower <= c'x <= upper, which must hold only if the variable `binary` has this value, 0 or 1."
function add_indicator!(program::Program, binary::Integer, value::Integer, c::AbstractVector{<:Real},
                        lower::Real, upper::Real)::Nothing
    used = findall(!iszero, c)
    return check(C.sgc_program_add_indicator(program, binary - 1, value, length(used), Vector{Int64}(used .- 1),
                                             Vector{Float64}(c[used]), lower, upper))
end

"A set of type 1 lets at most one of the variables be other than zero, and one of type 2 two neighbours in the list."
function add_sos!(program::Program, type::Integer, variables::AbstractVector{<:Integer})::Nothing
    return check(C.sgc_program_add_sos(program, type, length(variables), Vector{Int64}(variables .- 1)))
end

"This allows at most `limit` of the variables to be other than zero."
function add_cardinality!(program::Program, variables::AbstractVector{<:Integer}, limit::Integer)::Nothing
    return check(C.sgc_program_add_cardinality(program, length(variables), Vector{Int64}(variables .- 1), limit))
end

"This returns the rates at which the optimum near the solution `x` moves with the active sides and the active bounds."
function duals(program::Program, x::AbstractVector{<:Real})::NamedTuple
    rows, bounds = zeros(C.sgc_program_row_count(program)), zeros(length(x))
    check(C.sgc_program_duals(program, length(x), Vector{Float64}(x), length(rows), rows, bounds))
    return (rows = rows, bounds = bounds)
end

"This returns the semidefinite relaxation, on which a `Solver` gives a bound and a solution of the program."
function relax(program::Program; triangles::Bool = false)::Problem
    return Problem(out -> C.sgc_program_relax(program, triangles, out))
end
