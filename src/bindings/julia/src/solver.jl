"""
    Solver(problem; gap = 1e-6, time_limit = 10)

A solver has its own copy of the problem. Options have `_` where the library has `-`.
"""
struct Solver <: Owner
    handle::Handle{:solver}

    Solver(create::Function) = new(Handle{:solver}(create, C.sgc_solver_free))
end

"""
    Search(program; time_limit = 10)

A search finds the global optimum of a program, or of a problem with integer scalars.
"""
struct Search <: Owner
    handle::Handle{:search}

    Search(create::Function) = new(Handle{:search}(create, C.sgc_search_free))
end

const Run = Union{Solver,Search}

# This picks the solver's function, or the search's.
pick(run::Run, of_solver::Function, of_search::Function)::Function = run isa Solver ? of_solver : of_search

function set_option!(run::Run, name::Symbol, value::Union{Real,AbstractString,Symbol})::Nothing
    set = pick(run, C.sgc_solver_set_option, C.sgc_search_set_option)
    return check(set(run, option_name(name), as_text(value)))
end

function configured(run::Run, options)
    for (name, value) in options
        set_option!(run, name, value)
    end
    return run
end

Solver(problem::Problem; options...) = configured(Solver(out -> C.sgc_solver_create(problem, out)), options)
Search(problem::Problem; options...) = configured(Search(out -> C.sgc_search_create(problem, out)), options)
Solver(program::Program; options...) = Solver(relax(program); options...)
Search(program::Program; options...) =
    configured(Search(out -> C.sgc_search_create_for_program(program, out)), options)

"The copy has the problem, the options, the results and the warm start."
Base.copy(solver::Solver) = Solver(out -> C.sgc_solver_clone(solver, out))
Base.copy(::Search) = throw(ArgumentError("a search is not copied; a new one can merge its certificate"))

"This returns what the last run has to say, such as why no bound was proved."
function notes(run::Run)::Vector{String}
    return texts(run, pick(run, C.sgc_solver_note_count, C.sgc_search_note_count),
                 pick(run, C.sgc_solver_note, C.sgc_search_note))
end

status_name(status::Int64)::Symbol = Symbol(unsafe_string(C.sgc_status_name(status)))

"""
    solve!(run)

This returns the status, such as `:optimal`, and logs the notes. Other tasks and the garbage collector
get their turn between steps, and Ctrl-C ends the run there with the status `:interrupted`.
"""
function solve!(run::Run)::Symbol
    step = pick(run, C.sgc_solver_step, C.sgc_search_step)
    status = Ref{Int64}(C.SGC_STATUS_RUNNING)
    while status[] == C.SGC_STATUS_RUNNING
        try
            # An interrupt must not unwind through the library.
            disable_sigint(() -> check(step(run, status)))
            yield()
        catch error
            error isa InterruptException || rethrow()
            status[] == C.SGC_STATUS_RUNNING && pick(run, C.sgc_solver_cancel, C.sgc_search_cancel)(run)
        end
    end
    for note in notes(run)
        @info note
    end
    return status_name(status[])
end

"""
    offer_solution!(search, x)

This gives the search a starting point, or the path of a solution file, to repair and improve. It
returns whether that gave a solution.
"""
function offer_solution!(search::Search, x::Union{AbstractVector{<:Real},AbstractString})::Bool
    feasible = Ref{Int64}(0)
    check(x isa AbstractString ? C.sgc_search_offer_solution_file(search, x, feasible) :
          C.sgc_search_offer_solution(search, length(x), Vector{Float64}(x), feasible))
    return feasible[] == 1
end

const MaybeReal = Union{Float64,Nothing}

known(value::Float64)::MaybeReal = isnan(value) ? nothing : value

"This returns the certified bound, or `nothing`."
bound(run::Run)::MaybeReal = known(pick(run, C.sgc_solver_bound, C.sgc_search_bound)(run))

"This returns the method's dual value, which is not proved."
estimate(solver::Solver)::MaybeReal = known(C.sgc_solver_estimate(solver))

"This returns the kind of node that a search is using: linear, semidefinite, support, cycle or convex."
node_kind(search::Search)::String = unsafe_string(C.sgc_search_node_kind(search))

gap(run::Run)::MaybeReal = known(pick(run, C.sgc_solver_gap, C.sgc_search_gap)(run))

"This returns a feasible `(x, value)`, or `nothing`."
function solution(run::Run)::Union{NamedTuple,Nothing}
    value = pick(run, C.sgc_solver_solution_value, C.sgc_search_solution_value)(run)
    isnan(value) && return nothing
    x = zeros(pick(run, C.sgc_solver_solution_size, C.sgc_search_variable_count)(run))
    check(pick(run, C.sgc_solver_solution, C.sgc_search_solution)(run, length(x), x))
    return (x = x, value = value)
end

function block_order(solver::Solver, block::Integer)::Int64
    return GC.@preserve solver max(C.sgc_problem_block_order(C.sgc_solver_problem(solver), block - 1), 0)
end

function primal_matrix(solver::Solver, block::Integer = 1)::Matrix{Float64}
    order = block_order(solver, block)
    room = order <= C.SGC_DENSE_LIMIT ? order : 0
    matrix = Matrix{Float64}(undef, room, room)
    check(C.sgc_solver_primal_matrix(solver, block - 1, order, matrix, order))
    return matrix
end

"This returns `V`, where `V * V'` is the block's primal matrix. It serves a block of any order."
function primal_factor(solver::Solver, block::Integer = 1)::Matrix{Float64}
    order = block_order(solver, block)
    factor = Matrix{Float64}(undef, order, max(C.sgc_solver_primal_rank(solver, block - 1), 0))
    check(C.sgc_solver_primal_factor(solver, block - 1, order, size(factor, 2), factor, order))
    return factor
end

function write_certificate(run::Run, path::AbstractString)::Nothing
    return check(pick(run, C.sgc_solver_write_certificate, C.sgc_search_write_certificate)(run, path))
end

"This proves a certificate again, and returns `(holds, status, bound, value, objection)`."
function verify(model::Union{Problem,Program}, path::AbstractString)::NamedTuple
    status, proved, value = Ref{Int64}(0), Ref{Float64}(0), Ref{Float64}(0)
    code = (model isa Program ? C.sgc_program_verify : C.sgc_problem_verify_with_value)(model, path, status, proved, value)
    objection = code == C.SGC_ERROR_CERTIFICATE ? unsafe_string(C.sgc_last_error()) : check(code)
    return (holds = objection === nothing, status = status[] == 0 ? nothing : status_name(status[]),
            bound = known(proved[]), value = known(value[]), objection = objection)
end
