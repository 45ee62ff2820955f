"""
This package solves quadratic and semidefinite programs with a proof, through libsgcut.

Indices start at 1, and block `SCALAR` names the scalars. `SGCut.C` has every C function under its
own name, and takes any of these objects as a handle. The library is the one that the environment
variable `SGCUT_LIBRARY` names when the package is loaded, or else named when it was compiled, or
else the installed one.
"""
module SGCut

export Gauge, Oracle, Problem, Program, Solver, Search, SGCutError, SCALAR
export separate, boxqp, spca, read_problem, add_block!, add_scalars!, add_row!, set_bounds!
export set_cost!, set_trace_bound!, set_option!, solve!, bound, estimate, gap, solution
export primal_matrix, primal_factor, notes, write_certificate, verify
export maxcut, read_program, add_variables!, set_objective!, relax, duals
export add_cone!, set_products!, add_indicator!, add_sos!, add_cardinality!
export add_rows!, write_program, offer_solution!, node_kind

const SCALAR = 0

libsgcut = get(ENV, "SGCUT_LIBRARY", "libsgcut.so.1")

function __init__()
    global libsgcut = get(ENV, "SGCUT_LIBRARY", libsgcut)
end

include("capi.jl")
include("handles.jl")
include("oracle.jl")
include("problem.jl")
include("program.jl")
include("solver.jl")

end
