"""
Certified semidefinite bounds and spectral-gauge cuts, through libsgcut.

Indices start at 1, and block `SCALAR` names the scalars. The library is the one that the
environment variable `SGCUT_LIBRARY` names when the package is compiled, or else `libsgcut`.
"""
module SGCut

export Gauge, Oracle, Problem, Solver, SGCutError, SCALAR
export separate, boxqp, spca, read_problem, add_block!, add_scalars!, add_row!, set_bounds!
export set_cost!, set_trace_bound!, set_option!, solve!, bound, estimate, gap, solution
export primal_matrix

const libsgcut = get(ENV, "SGCUT_LIBRARY", "libsgcut.so.1")
const SCALAR = 0

struct SGCutError <: Exception
    code::Int64
    message::String
end

function check(code::Int64)::Nothing
    code == 0 && return nothing
    throw(SGCutError(code, unsafe_string(ccall((:sgc_last_error, libsgcut), Cstring, ()))))
end

# A handle is passed to ccall as itself, which keeps it alive for the call. The library allows the
# finalizer to run on any thread.
mutable struct Handle{Kind}
    pointer::Ptr{Cvoid}

    function Handle{Kind}(create::Function, free::Function) where {Kind}
        pointer = Ref{Ptr{Cvoid}}(C_NULL)
        check(create(pointer))
        return finalizer(handle -> free(handle.pointer), new{Kind}(pointer[]))
    end
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, handle::Handle) = handle.pointer

function square(matrix::AbstractMatrix{<:Real})::Matrix{Float64}
    size(matrix, 1) == size(matrix, 2) || throw(DimensionMismatch("the matrix is not square"))
    return Matrix{Float64}(matrix)
end

include("oracle.jl")
include("problem.jl")
include("solver.jl")

end
