# Written by tests/python/generate_bindings.py from the C headers; do not edit.

# Every C function under its own name. Indices start at 0, and errors are codes.
module C

import ..libsgcut

const SGC_INDICATOR = 0
const SGC_SOS1 = 1
const SGC_SOS2 = 2
const SGC_CARDINALITY = 3
const SGC_HEADER_VERSION = 10200
const SGC_DENSE_LIMIT = 16000
const SGC_OK = 0
const SGC_ERROR_ARGUMENT = 1
const SGC_ERROR_MEMORY = 2
const SGC_ERROR_LIMIT = 3
const SGC_ERROR_FORMAT = 4
const SGC_ERROR_IO = 5
const SGC_ERROR_STATE = 6
const SGC_ERROR_CALLBACK = 7
const SGC_ERROR_NUMERICAL = 8
const SGC_ERROR_CERTIFICATE = 9
const SGC_ERROR_TIME_LIMIT = 10
const SGC_ERROR_INTERNAL = 11
const SGC_NORM_FROBENIUS = 0
const SGC_NORM_OPERATOR = 1
const SGC_ROW_PROBLEM = 0
const SGC_ROW_TRACE = 1
const SGC_ROW_L1 = 2
const SGC_ROW_CUT = 3
const SGC_ROW_GENERATED = 4
const SGC_SCOPE_SOLVER = 1
const SGC_SCOPE_READER = 2
const SGC_SCOPE_SEARCH = 4
const SGC_RANK_ALL = 0
const SGC_SCALAR = -1
const SGC_MINIMISE = 0
const SGC_MAXIMISE = 1
const SGC_SHAPE_MATRIX = 0
const SGC_SHAPE_CONE = 1
const SGC_SHAPE_ROTATED_CONE = 2
const SGC_LINEAR = -1
const SGC_OBJECTIVE = -1
const SGC_CONTINUOUS = 0
const SGC_INTEGER = 1
const SGC_BINARY = 2
const SGC_SEMI_CONTINUOUS = 3
const SGC_SEMI_INTEGER = 4
const SGC_STATUS_UNSOLVED = 0
const SGC_STATUS_RUNNING = 1
const SGC_STATUS_OPTIMAL = 2
const SGC_STATUS_TIME_LIMIT = 3
const SGC_STATUS_ITERATION_LIMIT = 4
const SGC_STATUS_INTERRUPTED = 5
const SGC_STATUS_CUTOFF = 6
const SGC_STATUS_STALLED = 7
const SGC_STATUS_INFEASIBLE = 8
const SGC_STATUS_UNBOUNDED = 9
const SGC_STATUS_NODE_LIMIT = 10

sgc_program_add_indicator(program, binary, value, count, variables, values, lower, upper) =
    ccall((:sgc_program_add_indicator, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Ptr{Int64}, Ptr{Float64},
          Float64, Float64), program, binary, value, count, variables, values, lower, upper)

sgc_program_add_sos(program, type, count, variables) =
    ccall((:sgc_program_add_sos, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Int64}), program, type, count,
          variables)

sgc_program_add_cardinality(program, count, variables, limit) =
    ccall((:sgc_program_add_cardinality, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Int64), program, count,
          variables, limit)

sgc_program_choice_count(program) =
    ccall((:sgc_program_choice_count, libsgcut), Int64, (Ptr{Cvoid},), program)

sgc_program_choice_type(program, choice) =
    ccall((:sgc_program_choice_type, libsgcut), Int64, (Ptr{Cvoid}, Int64), program, choice)

sgc_program_choice_size(program, choice) =
    ccall((:sgc_program_choice_size, libsgcut), Int64, (Ptr{Cvoid}, Int64), program, choice)

sgc_program_choice_set(program, choice, capacity, variables, limit) =
    ccall((:sgc_program_choice_set, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Int64}, Ptr{Int64}), program,
          choice, capacity, variables, limit)

sgc_program_choice_indicator(program, choice, binary, value, capacity, variables, values, lower, upper) =
    ccall((:sgc_program_choice_indicator, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Int64,
          Ptr{Int64}, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}), program, choice, binary, value, capacity,
          variables, values, lower, upper)

sgc_version() =
    ccall((:sgc_version, libsgcut), Cstring, ())

sgc_version_number() =
    ccall((:sgc_version_number, libsgcut), Int64, ())

sgc_last_error() =
    ccall((:sgc_last_error, libsgcut), Cstring, ())

sgc_error_name(error) =
    ccall((:sgc_error_name, libsgcut), Cstring, (Int64,), error)

sgc_blas_threads() =
    ccall((:sgc_blas_threads, libsgcut), Int64, ())

sgc_set_blas_threads(count) =
    ccall((:sgc_set_blas_threads, libsgcut), Int64, (Int64,), count)

sgc_cut_create(order, matrix, ld, cut) =
    ccall((:sgc_cut_create, libsgcut), Int64, (Int64, Ptr{Float64}, Int64, Ptr{Ptr{Cvoid}}), order, matrix, ld, cut)

sgc_cut_sparsify(cut, threshold, sparse) =
    ccall((:sgc_cut_sparsify, libsgcut), Int64, (Ptr{Cvoid}, Float64, Ptr{Ptr{Cvoid}}), cut, threshold, sparse)

sgc_cut_free(cut) =
    ccall((:sgc_cut_free, libsgcut), Cvoid, (Ptr{Cvoid},), cut)

sgc_cut_order(cut) =
    ccall((:sgc_cut_order, libsgcut), Int64, (Ptr{Cvoid},), cut)

sgc_cut_rank(cut) =
    ccall((:sgc_cut_rank, libsgcut), Int64, (Ptr{Cvoid},), cut)

sgc_cut_support_size(cut) =
    ccall((:sgc_cut_support_size, libsgcut), Int64, (Ptr{Cvoid},), cut)

sgc_cut_nonzero_count(cut) =
    ccall((:sgc_cut_nonzero_count, libsgcut), Int64, (Ptr{Cvoid},), cut)

sgc_cut_density(cut) =
    ccall((:sgc_cut_density, libsgcut), Float64, (Ptr{Cvoid},), cut)

sgc_cut_violation(cut) =
    ccall((:sgc_cut_violation, libsgcut), Float64, (Ptr{Cvoid},), cut)

sgc_cut_depth(cut) =
    ccall((:sgc_cut_depth, libsgcut), Float64, (Ptr{Cvoid},), cut)

sgc_cut_evaluate(cut, order, matrix, ld, value) =
    ccall((:sgc_cut_evaluate, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64}), cut, order,
          matrix, ld, value)

sgc_cut_support(cut, capacity, indices) =
    ccall((:sgc_cut_support, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}), cut, capacity, indices)

sgc_cut_matrix(cut, order, matrix, ld) =
    ccall((:sgc_cut_matrix, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64), cut, order, matrix, ld)

sgc_cut_triplets(cut, capacity, i, j, values) =
    ccall((:sgc_cut_triplets, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}), cut,
          capacity, i, j, values)

sgc_cut_doubled_lp_row(cut, capacity, columns, coefficients) =
    ccall((:sgc_cut_doubled_lp_row, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Float64}), cut, capacity,
          columns, coefficients)

sgc_cut_factor(cut, order, rank, factor, ld) =
    ccall((:sgc_cut_factor, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64}, Int64), cut, order, rank,
          factor, ld)

sgc_cut_set_create(set) =
    ccall((:sgc_cut_set_create, libsgcut), Int64, (Ptr{Ptr{Cvoid}},), set)

sgc_cut_set_read(path, set) =
    ccall((:sgc_cut_set_read, libsgcut), Int64, (Cstring, Ptr{Ptr{Cvoid}}), path, set)

sgc_cut_set_free(set) =
    ccall((:sgc_cut_set_free, libsgcut), Cvoid, (Ptr{Cvoid},), set)

sgc_cut_set_add(set, block, cut) =
    ccall((:sgc_cut_set_add, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Cvoid}), set, block, cut)

sgc_cut_set_size(set) =
    ccall((:sgc_cut_set_size, libsgcut), Int64, (Ptr{Cvoid},), set)

sgc_cut_set_block(set, index) =
    ccall((:sgc_cut_set_block, libsgcut), Int64, (Ptr{Cvoid}, Int64), set, index)

sgc_cut_set_cut(set, index, cut) =
    ccall((:sgc_cut_set_cut, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}), set, index, cut)

sgc_cut_set_write(set, path) =
    ccall((:sgc_cut_set_write, libsgcut), Int64, (Ptr{Cvoid}, Cstring), set, path)

sgc_gauge_create_lp(p, gauge) =
    ccall((:sgc_gauge_create_lp, libsgcut), Int64, (Float64, Ptr{Ptr{Cvoid}}), p, gauge)

sgc_gauge_create_ky_fan(k, gauge) =
    ccall((:sgc_gauge_create_ky_fan, libsgcut), Int64, (Int64, Ptr{Ptr{Cvoid}}), k, gauge)

sgc_gauge_create_ky_fan_dual(k, gauge) =
    ccall((:sgc_gauge_create_ky_fan_dual, libsgcut), Int64, (Int64, Ptr{Ptr{Cvoid}}), k, gauge)

sgc_gauge_create_owl(count, weights, gauge) =
    ccall((:sgc_gauge_create_owl, libsgcut), Int64, (Int64, Ptr{Float64}, Ptr{Ptr{Cvoid}}), count, weights, gauge)

sgc_gauge_create_rank_limited(base, k, gauge) =
    ccall((:sgc_gauge_create_rank_limited, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}), base, k, gauge)

sgc_gauge_create_custom(maximiser, value, release, data, gauge) =
    ccall((:sgc_gauge_create_custom, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid},
          Ptr{Ptr{Cvoid}}), maximiser, value, release, data, gauge)

sgc_gauge_parse(text, gauge) =
    ccall((:sgc_gauge_parse, libsgcut), Int64, (Cstring, Ptr{Ptr{Cvoid}}), text, gauge)

sgc_gauge_free(gauge) =
    ccall((:sgc_gauge_free, libsgcut), Cvoid, (Ptr{Cvoid},), gauge)

sgc_gauge_value(gauge, count, z, value) =
    ccall((:sgc_gauge_value, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}), gauge, count, z,
          value)

sgc_gauge_dual(gauge, count, y, dual) =
    ccall((:sgc_gauge_dual, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}), gauge, count, y,
          dual)

sgc_gauge_maximiser(gauge, count, y, z) =
    ccall((:sgc_gauge_maximiser, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}), gauge, count, y,
          z)

sgc_gauge_lipschitz(gauge, norm, order, constant) =
    ccall((:sgc_gauge_lipschitz, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64}), gauge, norm, order,
          constant)

sgc_cone_size(width, norm, order, size) =
    ccall((:sgc_cone_size, libsgcut), Int64, (Int64, Int64, Int64, Ptr{Float64}), width, norm, order, size)

sgc_gauge_log_termination_bound(gauge, width, norm, order, trace, tolerance, logarithm) =
    ccall((:sgc_gauge_log_termination_bound, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Float64, Float64,
          Ptr{Float64}), gauge, width, norm, order, trace, tolerance, logarithm)

sgc_lp_create(solver, lp) =
    ccall((:sgc_lp_create, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), solver, lp)

sgc_lp_free(lp) =
    ccall((:sgc_lp_free, libsgcut), Cvoid, (Ptr{Cvoid},), lp)

sgc_lp_column_count(lp) =
    ccall((:sgc_lp_column_count, libsgcut), Int64, (Ptr{Cvoid},), lp)

sgc_lp_row_count(lp) =
    ccall((:sgc_lp_row_count, libsgcut), Int64, (Ptr{Cvoid},), lp)

sgc_lp_cut_count(lp) =
    ccall((:sgc_lp_cut_count, libsgcut), Int64, (Ptr{Cvoid},), lp)

sgc_lp_column(lp, column, block, i, j, cost, lower, upper) =
    ccall((:sgc_lp_column, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Int64}, Ptr{Float64},
          Ptr{Float64}, Ptr{Float64}), lp, column, block, i, j, cost, lower, upper)

sgc_lp_row(lp, row, kind, source, lower, upper) =
    ccall((:sgc_lp_row, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}, Ptr{Float64}),
          lp, row, kind, source, lower, upper)

sgc_lp_row_size(lp, row) =
    ccall((:sgc_lp_row_size, libsgcut), Int64, (Ptr{Cvoid}, Int64), lp, row)

sgc_lp_row_terms(lp, row, capacity, columns, coefficients) =
    ccall((:sgc_lp_row_terms, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Int64}, Ptr{Float64}), lp, row,
          capacity, columns, coefficients)

sgc_lp_solve(lp, time_limit, status) =
    ccall((:sgc_lp_solve, libsgcut), Int64, (Ptr{Cvoid}, Float64, Ptr{Int64}), lp, time_limit, status)

sgc_lp_value(lp) =
    ccall((:sgc_lp_value, libsgcut), Float64, (Ptr{Cvoid},), lp)

sgc_lp_primal(lp, capacity, values) =
    ccall((:sgc_lp_primal, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}), lp, capacity, values)

sgc_lp_duals(lp, capacity, values) =
    ccall((:sgc_lp_duals, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}), lp, capacity, values)

sgc_lp_write(lp, path) =
    ccall((:sgc_lp_write, libsgcut), Int64, (Ptr{Cvoid}, Cstring), lp, path)

sgc_option_count() =
    ccall((:sgc_option_count, libsgcut), Int64, ())

sgc_option_name(index) =
    ccall((:sgc_option_name, libsgcut), Cstring, (Int64,), index)

sgc_option_scope(index) =
    ccall((:sgc_option_scope, libsgcut), Int64, (Int64,), index)

sgc_option_type(index) =
    ccall((:sgc_option_type, libsgcut), Cstring, (Int64,), index)

sgc_option_values(index) =
    ccall((:sgc_option_values, libsgcut), Cstring, (Int64,), index)

sgc_option_default(index) =
    ccall((:sgc_option_default, libsgcut), Cstring, (Int64,), index)

sgc_option_description(index) =
    ccall((:sgc_option_description, libsgcut), Cstring, (Int64,), index)

sgc_oracle_create(gauge, oracle) =
    ccall((:sgc_oracle_create, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), gauge, oracle)

sgc_oracle_free(oracle) =
    ccall((:sgc_oracle_free, libsgcut), Cvoid, (Ptr{Cvoid},), oracle)

sgc_oracle_set_rank(oracle, rank) =
    ccall((:sgc_oracle_set_rank, libsgcut), Int64, (Ptr{Cvoid}, Int64), oracle, rank)

sgc_oracle_set_rank_window(oracle, share) =
    ccall((:sgc_oracle_set_rank_window, libsgcut), Int64, (Ptr{Cvoid}, Float64), oracle, share)

sgc_oracle_set_rank_random(oracle, count, ranks) =
    ccall((:sgc_oracle_set_rank_random, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}), oracle, count, ranks)

sgc_oracle_set_rank_rule(oracle, text) =
    ccall((:sgc_oracle_set_rank_rule, libsgcut), Int64, (Ptr{Cvoid}, Cstring), oracle, text)

sgc_oracle_set_seed(oracle, seed) =
    ccall((:sgc_oracle_set_seed, libsgcut), Int64, (Ptr{Cvoid}, Int64), oracle, seed)

sgc_oracle_set_support(oracle, count, indices) =
    ccall((:sgc_oracle_set_support, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}), oracle, count, indices)

sgc_oracle_set_max_support(oracle, size) =
    ccall((:sgc_oracle_set_max_support, libsgcut), Int64, (Ptr{Cvoid}, Int64), oracle, size)

sgc_oracle_set_pattern(oracle, count, i, j) =
    ccall((:sgc_oracle_set_pattern, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}), oracle, count, i,
          j)

sgc_oracle_set_cone(oracle, project, release, data) =
    ccall((:sgc_oracle_set_cone, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), oracle,
          project, release, data)

sgc_oracle_clear_restriction(oracle) =
    ccall((:sgc_oracle_clear_restriction, libsgcut), Int64, (Ptr{Cvoid},), oracle)

sgc_oracle_set_max_cuts(oracle, count) =
    ccall((:sgc_oracle_set_max_cuts, libsgcut), Int64, (Ptr{Cvoid}, Int64), oracle, count)

sgc_oracle_set_tolerance(oracle, tolerance) =
    ccall((:sgc_oracle_set_tolerance, libsgcut), Int64, (Ptr{Cvoid}, Float64), oracle, tolerance)

sgc_oracle_separate(oracle, order, matrix, ld, cut_count) =
    ccall((:sgc_oracle_separate, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Int64}), oracle,
          order, matrix, ld, cut_count)

sgc_oracle_cut(oracle, index, cut) =
    ccall((:sgc_oracle_cut, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}), oracle, index, cut)

sgc_oracle_value(oracle) =
    ccall((:sgc_oracle_value, libsgcut), Float64, (Ptr{Cvoid},), oracle)

sgc_oracle_is_exact(oracle) =
    ccall((:sgc_oracle_is_exact, libsgcut), Int64, (Ptr{Cvoid},), oracle)

sgc_oracle_used_warm_start(oracle) =
    ccall((:sgc_oracle_used_warm_start, libsgcut), Int64, (Ptr{Cvoid},), oracle)

sgc_problem_create(problem) =
    ccall((:sgc_problem_create, libsgcut), Int64, (Ptr{Ptr{Cvoid}},), problem)

sgc_problem_create_boxqp(size, q, ld, c, problem) =
    ccall((:sgc_problem_create_boxqp, libsgcut), Int64, (Int64, Ptr{Float64}, Int64, Ptr{Float64}, Ptr{Ptr{Cvoid}}),
          size, q, ld, c, problem)

sgc_problem_create_spca(size, covariance, ld, sparsity, problem) =
    ccall((:sgc_problem_create_spca, libsgcut), Int64, (Int64, Ptr{Float64}, Int64, Float64, Ptr{Ptr{Cvoid}}), size,
          covariance, ld, sparsity, problem)

sgc_problem_is_spca(problem) =
    ccall((:sgc_problem_is_spca, libsgcut), Int64, (Ptr{Cvoid},), problem)

sgc_problem_clone(problem, clone) =
    ccall((:sgc_problem_clone, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), problem, clone)

sgc_problem_free(problem) =
    ccall((:sgc_problem_free, libsgcut), Cvoid, (Ptr{Cvoid},), problem)

sgc_generate_boxqp(size, density, seed, q, ld, c) =
    ccall((:sgc_generate_boxqp, libsgcut), Int64, (Int64, Float64, Int64, Ptr{Float64}, Int64, Ptr{Float64}), size,
          density, seed, q, ld, c)

sgc_generate_covariance(size, seed, covariance, ld) =
    ccall((:sgc_generate_covariance, libsgcut), Int64, (Int64, Int64, Ptr{Float64}, Int64), size, seed, covariance,
          ld)

sgc_problem_add_block(problem, order, block) =
    ccall((:sgc_problem_add_block, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}), problem, order, block)

sgc_problem_add_cone(problem, shape, order, block) =
    ccall((:sgc_problem_add_cone, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Int64}), problem, shape, order,
          block)

sgc_problem_add_scalars(problem, count, lower, upper, first) =
    ccall((:sgc_problem_add_scalars, libsgcut), Int64, (Ptr{Cvoid}, Int64, Float64, Float64, Ptr{Int64}), problem,
          count, lower, upper, first)

sgc_problem_set_bounds(problem, block, i, j, lower, upper) =
    ccall((:sgc_problem_set_bounds, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Float64, Float64), problem,
          block, i, j, lower, upper)

sgc_problem_set_integer(problem, scalar, integer) =
    ccall((:sgc_problem_set_integer, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64), problem, scalar, integer)

sgc_problem_set_trace_bound(problem, block, bound) =
    ccall((:sgc_problem_set_trace_bound, libsgcut), Int64, (Ptr{Cvoid}, Int64, Float64), problem, block, bound)

sgc_problem_set_l1_bound(problem, block, bound) =
    ccall((:sgc_problem_set_l1_bound, libsgcut), Int64, (Ptr{Cvoid}, Int64, Float64), problem, block, bound)

sgc_problem_set_name(problem, block, index, name) =
    ccall((:sgc_problem_set_name, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Cstring), problem, block, index,
          name)

sgc_problem_set_sense(problem, sense) =
    ccall((:sgc_problem_set_sense, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, sense)

sgc_problem_set_objective(problem, count, blocks, i, j, values, constant) =
    ccall((:sgc_problem_set_objective, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Int64},
          Ptr{Float64}, Float64), problem, count, blocks, i, j, values, constant)

sgc_problem_set_products(problem, count, i, j, values) =
    ccall((:sgc_problem_set_products, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}),
          problem, count, i, j, values)

sgc_problem_set_cost(problem, block, i, j, value) =
    ccall((:sgc_problem_set_cost, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Float64), problem, block, i,
          j, value)

sgc_problem_add_row(problem, count, blocks, i, j, values, lower, upper, row) =
    ccall((:sgc_problem_add_row, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Int64},
          Ptr{Float64}, Float64, Float64, Ptr{Int64}), problem, count, blocks, i, j, values, lower, upper, row)

sgc_problem_set_row_terms(problem, row, count, blocks, i, j, values) =
    ccall((:sgc_problem_set_row_terms, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Int64}, Ptr{Int64},
          Ptr{Int64}, Ptr{Float64}), problem, row, count, blocks, i, j, values)

sgc_problem_set_row_range(problem, row, lower, upper) =
    ccall((:sgc_problem_set_row_range, libsgcut), Int64, (Ptr{Cvoid}, Int64, Float64, Float64), problem, row, lower,
          upper)

sgc_problem_remove_row(problem, row) =
    ccall((:sgc_problem_remove_row, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, row)

sgc_problem_sense(problem) =
    ccall((:sgc_problem_sense, libsgcut), Int64, (Ptr{Cvoid},), problem)

sgc_problem_block_count(problem) =
    ccall((:sgc_problem_block_count, libsgcut), Int64, (Ptr{Cvoid},), problem)

sgc_problem_block_order(problem, block) =
    ccall((:sgc_problem_block_order, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, block)

sgc_problem_block_shape(problem, block) =
    ccall((:sgc_problem_block_shape, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, block)

sgc_problem_scalars_before(problem, block) =
    ccall((:sgc_problem_scalars_before, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, block)

sgc_problem_scalar_count(problem) =
    ccall((:sgc_problem_scalar_count, libsgcut), Int64, (Ptr{Cvoid},), problem)

sgc_problem_is_integer(problem, scalar) =
    ccall((:sgc_problem_is_integer, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, scalar)

sgc_problem_row_count(problem) =
    ccall((:sgc_problem_row_count, libsgcut), Int64, (Ptr{Cvoid},), problem)

sgc_problem_row_size(problem, row) =
    ccall((:sgc_problem_row_size, libsgcut), Int64, (Ptr{Cvoid}, Int64), problem, row)

sgc_problem_row_terms(problem, row, capacity, blocks, i, j, values) =
    ccall((:sgc_problem_row_terms, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Int64},
          Ptr{Float64}), problem, row, capacity, blocks, i, j, values)

sgc_problem_row_range(problem, row, lower, upper) =
    ccall((:sgc_problem_row_range, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}), problem, row,
          lower, upper)

sgc_problem_bounds(problem, block, i, j, lower, upper) =
    ccall((:sgc_problem_bounds, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Ptr{Float64}, Ptr{Float64}),
          problem, block, i, j, lower, upper)

sgc_problem_cost(problem, block, i, j) =
    ccall((:sgc_problem_cost, libsgcut), Float64, (Ptr{Cvoid}, Int64, Int64, Int64), problem, block, i, j)

sgc_problem_product_count(problem) =
    ccall((:sgc_problem_product_count, libsgcut), Int64, (Ptr{Cvoid},), problem)

sgc_problem_products(problem, capacity, i, j, values) =
    ccall((:sgc_problem_products, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64}),
          problem, capacity, i, j, values)

sgc_problem_constant(problem) =
    ccall((:sgc_problem_constant, libsgcut), Float64, (Ptr{Cvoid},), problem)

sgc_problem_trace_bound(problem, block) =
    ccall((:sgc_problem_trace_bound, libsgcut), Float64, (Ptr{Cvoid}, Int64), problem, block)

sgc_problem_l1_bound(problem, block) =
    ccall((:sgc_problem_l1_bound, libsgcut), Float64, (Ptr{Cvoid}, Int64), problem, block)

sgc_problem_name(problem, block, index) =
    ccall((:sgc_problem_name, libsgcut), Cstring, (Ptr{Cvoid}, Int64, Int64), problem, block, index)

sgc_problem_write_sdpa(problem, path) =
    ccall((:sgc_problem_write_sdpa, libsgcut), Int64, (Ptr{Cvoid}, Cstring), problem, path)

sgc_program_create(program) =
    ccall((:sgc_program_create, libsgcut), Int64, (Ptr{Ptr{Cvoid}},), program)

sgc_program_create_maxcut(nodes, count, i, j, weights, program) =
    ccall((:sgc_program_create_maxcut, libsgcut), Int64, (Int64, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64},
          Ptr{Ptr{Cvoid}}), nodes, count, i, j, weights, program)

sgc_program_clone(program, clone) =
    ccall((:sgc_program_clone, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), program, clone)

sgc_program_free(program) =
    ccall((:sgc_program_free, libsgcut), Cvoid, (Ptr{Cvoid},), program)

sgc_generate_graph(nodes, density, seed, capacity, i, j, weights, count) =
    ccall((:sgc_generate_graph, libsgcut), Int64, (Int64, Float64, Int64, Int64, Ptr{Int64}, Ptr{Int64},
          Ptr{Float64}, Ptr{Int64}), nodes, density, seed, capacity, i, j, weights, count)

sgc_program_add_variables(program, count, type, lower, upper, first) =
    ccall((:sgc_program_add_variables, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Float64, Float64, Ptr{Int64}),
          program, count, type, lower, upper, first)

sgc_program_set_bounds(program, variable, lower, upper) =
    ccall((:sgc_program_set_bounds, libsgcut), Int64, (Ptr{Cvoid}, Int64, Float64, Float64), program, variable,
          lower, upper)

sgc_program_set_name(program, variable, name) =
    ccall((:sgc_program_set_name, libsgcut), Int64, (Ptr{Cvoid}, Int64, Cstring), program, variable, name)

sgc_program_set_sense(program, sense) =
    ccall((:sgc_program_set_sense, libsgcut), Int64, (Ptr{Cvoid}, Int64), program, sense)

sgc_program_set_objective(program, count, i, j, values, constant) =
    ccall((:sgc_program_set_objective, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64},
          Float64), program, count, i, j, values, constant)

sgc_program_set_dense_objective(program, size, q, ld, c, constant) =
    ccall((:sgc_program_set_dense_objective, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64,
          Ptr{Float64}, Float64), program, size, q, ld, c, constant)

sgc_program_add_row(program, count, i, j, values, lower, upper, row) =
    ccall((:sgc_program_add_row, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64},
          Float64, Float64, Ptr{Int64}), program, count, i, j, values, lower, upper, row)

sgc_program_add_dense_row(program, size, q, ld, c, lower, upper, row) =
    ccall((:sgc_program_add_dense_row, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64},
          Float64, Float64, Ptr{Int64}), program, size, q, ld, c, lower, upper, row)

sgc_program_sense(program) =
    ccall((:sgc_program_sense, libsgcut), Int64, (Ptr{Cvoid},), program)

sgc_program_is_maxcut(program) =
    ccall((:sgc_program_is_maxcut, libsgcut), Int64, (Ptr{Cvoid},), program)

sgc_program_variable_count(program) =
    ccall((:sgc_program_variable_count, libsgcut), Int64, (Ptr{Cvoid},), program)

sgc_program_variable_type(program, variable) =
    ccall((:sgc_program_variable_type, libsgcut), Int64, (Ptr{Cvoid}, Int64), program, variable)

sgc_program_bounds(program, variable, lower, upper) =
    ccall((:sgc_program_bounds, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}), program,
          variable, lower, upper)

sgc_program_name(program, variable) =
    ccall((:sgc_program_name, libsgcut), Cstring, (Ptr{Cvoid}, Int64), program, variable)

sgc_program_row_count(program) =
    ccall((:sgc_program_row_count, libsgcut), Int64, (Ptr{Cvoid},), program)

sgc_program_row_size(program, row) =
    ccall((:sgc_program_row_size, libsgcut), Int64, (Ptr{Cvoid}, Int64), program, row)

sgc_program_row_terms(program, row, capacity, i, j, values) =
    ccall((:sgc_program_row_terms, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Int64}, Ptr{Int64},
          Ptr{Float64}), program, row, capacity, i, j, values)

sgc_program_row_range(program, row, lower, upper) =
    ccall((:sgc_program_row_range, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}), program, row,
          lower, upper)

sgc_program_constant(program) =
    ccall((:sgc_program_constant, libsgcut), Float64, (Ptr{Cvoid},), program)

sgc_program_write(program, path) =
    ccall((:sgc_program_write, libsgcut), Int64, (Ptr{Cvoid}, Cstring), program, path)

sgc_program_evaluate(program, size, x, value, violation) =
    ccall((:sgc_program_evaluate, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Float64}, Ptr{Float64}),
          program, size, x, value, violation)

sgc_program_duals(program, size, x, capacity, row_duals, bound_duals) =
    ccall((:sgc_program_duals, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64, Ptr{Float64},
          Ptr{Float64}), program, size, x, capacity, row_duals, bound_duals)

sgc_program_relax(program, triangles, problem) =
    ccall((:sgc_program_relax, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Ptr{Cvoid}}), program, triangles, problem)

sgc_problem_has_program(problem) =
    ccall((:sgc_problem_has_program, libsgcut), Int64, (Ptr{Cvoid},), problem)

sgc_problem_program(problem, program) =
    ccall((:sgc_problem_program, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), problem, program)

sgc_problem_locate(problem, variable, block, index, origin, unit) =
    ccall((:sgc_problem_locate, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Int64}, Ptr{Int64}, Ptr{Float64},
          Ptr{Float64}), problem, variable, block, index, origin, unit)

sgc_reader_create(reader) =
    ccall((:sgc_reader_create, libsgcut), Int64, (Ptr{Ptr{Cvoid}},), reader)

sgc_reader_free(reader) =
    ccall((:sgc_reader_free, libsgcut), Cvoid, (Ptr{Cvoid},), reader)

sgc_reader_set_option(reader, name, value) =
    ccall((:sgc_reader_set_option, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Cstring), reader, name, value)

sgc_reader_read_problem(reader, path, problem) =
    ccall((:sgc_reader_read_problem, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}}), reader, path,
          problem)

sgc_reader_read_program(reader, path, program) =
    ccall((:sgc_reader_read_program, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Ptr{Cvoid}}), reader, path,
          program)

sgc_reader_read_matrix(reader, path, order) =
    ccall((:sgc_reader_read_matrix, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Int64}), reader, path, order)

sgc_reader_matrix(reader, order, matrix, ld) =
    ccall((:sgc_reader_matrix, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Int64), reader, order, matrix,
          ld)

sgc_reader_note_count(reader) =
    ccall((:sgc_reader_note_count, libsgcut), Int64, (Ptr{Cvoid},), reader)

sgc_reader_note(reader, index) =
    ccall((:sgc_reader_note, libsgcut), Cstring, (Ptr{Cvoid}, Int64), reader, index)

sgc_search_create(problem, search) =
    ccall((:sgc_search_create, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), problem, search)

sgc_search_create_for_program(program, search) =
    ccall((:sgc_search_create_for_program, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), program, search)

sgc_search_free(search) =
    ccall((:sgc_search_free, libsgcut), Cvoid, (Ptr{Cvoid},), search)

sgc_search_set_option(search, name, value) =
    ccall((:sgc_search_set_option, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Cstring), search, name, value)

sgc_search_set_option_number(search, name, value) =
    ccall((:sgc_search_set_option_number, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Float64), search, name, value)

sgc_search_option(search, name) =
    ccall((:sgc_search_option, libsgcut), Cstring, (Ptr{Cvoid}, Cstring), search, name)

sgc_search_set_progress_callback(search, callback, data) =
    ccall((:sgc_search_set_progress_callback, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), search,
          callback, data)

sgc_search_offer_solution(search, size, x, feasible) =
    ccall((:sgc_search_offer_solution, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}, Ptr{Int64}), search,
          size, x, feasible)

sgc_search_offer_solution_file(search, path, feasible) =
    ccall((:sgc_search_offer_solution_file, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Int64}), search, path,
          feasible)

sgc_search_solve(search, status) =
    ccall((:sgc_search_solve, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Int64}), search, status)

sgc_search_step(search, status) =
    ccall((:sgc_search_step, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Int64}), search, status)

sgc_search_cancel(search) =
    ccall((:sgc_search_cancel, libsgcut), Cvoid, (Ptr{Cvoid},), search)

sgc_search_status(search) =
    ccall((:sgc_search_status, libsgcut), Int64, (Ptr{Cvoid},), search)

sgc_search_bound(search) =
    ccall((:sgc_search_bound, libsgcut), Float64, (Ptr{Cvoid},), search)

sgc_search_gap(search) =
    ccall((:sgc_search_gap, libsgcut), Float64, (Ptr{Cvoid},), search)

sgc_search_nodes(search) =
    ccall((:sgc_search_nodes, libsgcut), Int64, (Ptr{Cvoid},), search)

sgc_search_open_nodes(search) =
    ccall((:sgc_search_open_nodes, libsgcut), Int64, (Ptr{Cvoid},), search)

sgc_search_iterations(search) =
    ccall((:sgc_search_iterations, libsgcut), Int64, (Ptr{Cvoid},), search)

sgc_search_method(search) =
    ccall((:sgc_search_method, libsgcut), Cstring, (Ptr{Cvoid},), search)

sgc_search_node_kind(search) =
    ccall((:sgc_search_node_kind, libsgcut), Cstring, (Ptr{Cvoid},), search)

sgc_search_seconds(search) =
    ccall((:sgc_search_seconds, libsgcut), Float64, (Ptr{Cvoid},), search)

sgc_search_variable_count(search) =
    ccall((:sgc_search_variable_count, libsgcut), Int64, (Ptr{Cvoid},), search)

sgc_search_solution_name(search, variable) =
    ccall((:sgc_search_solution_name, libsgcut), Cstring, (Ptr{Cvoid}, Int64), search, variable)

sgc_search_solution(search, capacity, x) =
    ccall((:sgc_search_solution, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}), search, capacity, x)

sgc_search_block_order(search, block) =
    ccall((:sgc_search_block_order, libsgcut), Int64, (Ptr{Cvoid}, Int64), search, block)

sgc_search_solution_matrix(search, block, order, matrix, ld) =
    ccall((:sgc_search_solution_matrix, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64}, Int64), search,
          block, order, matrix, ld)

sgc_search_solution_value(search) =
    ccall((:sgc_search_solution_value, libsgcut), Float64, (Ptr{Cvoid},), search)

sgc_search_solution_violation(search) =
    ccall((:sgc_search_solution_violation, libsgcut), Float64, (Ptr{Cvoid},), search)

sgc_search_write_solution(search, path) =
    ccall((:sgc_search_write_solution, libsgcut), Int64, (Ptr{Cvoid}, Cstring), search, path)

sgc_search_note_count(search) =
    ccall((:sgc_search_note_count, libsgcut), Int64, (Ptr{Cvoid},), search)

sgc_search_note(search, index) =
    ccall((:sgc_search_note, libsgcut), Cstring, (Ptr{Cvoid}, Int64), search, index)

sgc_search_write_certificate(search, path) =
    ccall((:sgc_search_write_certificate, libsgcut), Int64, (Ptr{Cvoid}, Cstring), search, path)

sgc_search_merge(search, path) =
    ccall((:sgc_search_merge, libsgcut), Int64, (Ptr{Cvoid}, Cstring), search, path)

sgc_search_hand_out(search, path, found) =
    ccall((:sgc_search_hand_out, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Int64}), search, path, found)

sgc_problem_verify_with_value(problem, path, status, bound, value) =
    ccall((:sgc_problem_verify_with_value, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Int64}, Ptr{Float64},
          Ptr{Float64}), problem, path, status, bound, value)

sgc_program_verify(program, path, status, bound, value) =
    ccall((:sgc_program_verify, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Int64}, Ptr{Float64}, Ptr{Float64}),
          program, path, status, bound, value)

sgc_status_name(status) =
    ccall((:sgc_status_name, libsgcut), Cstring, (Int64,), status)

sgc_solver_create(problem, solver) =
    ccall((:sgc_solver_create, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), problem, solver)

sgc_solver_clone(solver, clone) =
    ccall((:sgc_solver_clone, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), solver, clone)

sgc_solver_free(solver) =
    ccall((:sgc_solver_free, libsgcut), Cvoid, (Ptr{Cvoid},), solver)

sgc_solver_problem(solver) =
    ccall((:sgc_solver_problem, libsgcut), Ptr{Cvoid}, (Ptr{Cvoid},), solver)

sgc_solver_set_option(solver, name, value) =
    ccall((:sgc_solver_set_option, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Cstring), solver, name, value)

sgc_solver_set_option_number(solver, name, value) =
    ccall((:sgc_solver_set_option_number, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Float64), solver, name, value)

sgc_solver_option(solver, name) =
    ccall((:sgc_solver_option, libsgcut), Cstring, (Ptr{Cvoid}, Cstring), solver, name)

sgc_solver_set_oracle(solver, oracle) =
    ccall((:sgc_solver_set_oracle, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Cvoid}), solver, oracle)

sgc_solver_set_progress_callback(solver, callback, data) =
    ccall((:sgc_solver_set_progress_callback, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), solver,
          callback, data)

sgc_solver_set_log_callback(solver, callback, data) =
    ccall((:sgc_solver_set_log_callback, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Cvoid}), solver, callback,
          data)

sgc_solver_solve(solver, status) =
    ccall((:sgc_solver_solve, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Int64}), solver, status)

sgc_solver_step(solver, status) =
    ccall((:sgc_solver_step, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Int64}), solver, status)

sgc_solver_cancel(solver) =
    ccall((:sgc_solver_cancel, libsgcut), Cvoid, (Ptr{Cvoid},), solver)

sgc_solver_reset(solver) =
    ccall((:sgc_solver_reset, libsgcut), Int64, (Ptr{Cvoid},), solver)

sgc_solver_status(solver) =
    ccall((:sgc_solver_status, libsgcut), Int64, (Ptr{Cvoid},), solver)

sgc_solver_bound(solver) =
    ccall((:sgc_solver_bound, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_method(solver) =
    ccall((:sgc_solver_method, libsgcut), Cstring, (Ptr{Cvoid},), solver)

sgc_solver_estimate(solver) =
    ccall((:sgc_solver_estimate, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_primal_value(solver) =
    ccall((:sgc_solver_primal_value, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_gap(solver) =
    ccall((:sgc_solver_gap, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_least_eigenvalue(solver) =
    ccall((:sgc_solver_least_eigenvalue, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_iterations(solver) =
    ccall((:sgc_solver_iterations, libsgcut), Int64, (Ptr{Cvoid},), solver)

sgc_solver_cuts_added(solver) =
    ccall((:sgc_solver_cuts_added, libsgcut), Int64, (Ptr{Cvoid},), solver)

sgc_solver_seconds(solver) =
    ccall((:sgc_solver_seconds, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_used_warm_start(solver) =
    ccall((:sgc_solver_used_warm_start, libsgcut), Int64, (Ptr{Cvoid},), solver)

sgc_solver_primal_matrix(solver, block, order, matrix, ld) =
    ccall((:sgc_solver_primal_matrix, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Ptr{Float64}, Int64), solver,
          block, order, matrix, ld)

sgc_solver_primal_rank(solver, block) =
    ccall((:sgc_solver_primal_rank, libsgcut), Int64, (Ptr{Cvoid}, Int64), solver, block)

sgc_solver_primal_factor(solver, block, order, rank, factor, ld) =
    ccall((:sgc_solver_primal_factor, libsgcut), Int64, (Ptr{Cvoid}, Int64, Int64, Int64, Ptr{Float64}, Int64),
          solver, block, order, rank, factor, ld)

sgc_solver_primal_scalars(solver, capacity, values) =
    ccall((:sgc_solver_primal_scalars, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}), solver, capacity,
          values)

sgc_solver_multipliers(solver, capacity, values) =
    ccall((:sgc_solver_multipliers, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}), solver, capacity, values)

sgc_solver_solution_size(solver) =
    ccall((:sgc_solver_solution_size, libsgcut), Int64, (Ptr{Cvoid},), solver)

sgc_solver_solution(solver, capacity, x) =
    ccall((:sgc_solver_solution, libsgcut), Int64, (Ptr{Cvoid}, Int64, Ptr{Float64}), solver, capacity, x)

sgc_solver_solution_value(solver) =
    ccall((:sgc_solver_solution_value, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_solution_violation(solver) =
    ccall((:sgc_solver_solution_violation, libsgcut), Float64, (Ptr{Cvoid},), solver)

sgc_solver_solution_name(solver, index) =
    ccall((:sgc_solver_solution_name, libsgcut), Cstring, (Ptr{Cvoid}, Int64), solver, index)

sgc_solver_write_solution(solver, path) =
    ccall((:sgc_solver_write_solution, libsgcut), Int64, (Ptr{Cvoid}, Cstring), solver, path)

sgc_solver_note_count(solver) =
    ccall((:sgc_solver_note_count, libsgcut), Int64, (Ptr{Cvoid},), solver)

sgc_solver_note(solver, index) =
    ccall((:sgc_solver_note, libsgcut), Cstring, (Ptr{Cvoid}, Int64), solver, index)

sgc_solver_export_cuts(solver, set) =
    ccall((:sgc_solver_export_cuts, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Ptr{Cvoid}}), solver, set)

sgc_solver_import_cuts(solver, set) =
    ccall((:sgc_solver_import_cuts, libsgcut), Int64, (Ptr{Cvoid}, Ptr{Cvoid}), solver, set)

sgc_solver_write_certificate(solver, path) =
    ccall((:sgc_solver_write_certificate, libsgcut), Int64, (Ptr{Cvoid}, Cstring), solver, path)

sgc_problem_verify(problem, path, status, bound) =
    ccall((:sgc_problem_verify, libsgcut), Int64, (Ptr{Cvoid}, Cstring, Ptr{Int64}, Ptr{Float64}), problem, path,
          status, bound)

end
