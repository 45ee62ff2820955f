! The functions of common.h, options.h, solver.h, lp.h.

interface
  integer(c_int64_t) function sgc_version_number() bind(c)
    import
  end function
  integer(c_int64_t) function sgc_blas_threads() bind(c)
    import
  end function
  integer(c_int64_t) function sgc_set_blas_threads(count) bind(c)
    import
    integer(c_int64_t), value :: count
  end function
  integer(c_int64_t) function sgc_option_count() bind(c)
    import
  end function
  integer(c_int64_t) function sgc_option_scope(index) bind(c)
    import
    integer(c_int64_t), value :: index
  end function
  integer(c_int64_t) function sgc_solver_create(problem, solver) bind(c)
    import
    type(c_ptr), value :: problem
    type(c_ptr), intent(out) :: solver
  end function
  integer(c_int64_t) function sgc_solver_clone(solver, clone) bind(c)
    import
    type(c_ptr), value :: solver
    type(c_ptr), intent(out) :: clone
  end function
  subroutine sgc_solver_free(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end subroutine
  type(c_ptr) function sgc_solver_problem(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_set_oracle(solver, oracle) bind(c)
    import
    type(c_ptr), value :: solver, oracle
  end function
  integer(c_int64_t) function sgc_solver_set_progress_callback(solver, callback, data) bind(c)
    import
    type(c_ptr), value :: solver, data
    type(c_funptr), value :: callback
  end function
  integer(c_int64_t) function sgc_solver_set_log_callback(solver, callback, data) bind(c)
    import
    type(c_ptr), value :: solver, data
    type(c_funptr), value :: callback
  end function
  integer(c_int64_t) function sgc_solver_solve(solver, status) bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), intent(out), optional :: status
  end function
  integer(c_int64_t) function sgc_solver_step(solver, status) bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), intent(out), optional :: status
  end function
  subroutine sgc_solver_cancel(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end subroutine
  integer(c_int64_t) function sgc_solver_reset(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_status(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  real(c_double) function sgc_solver_bound(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  real(c_double) function sgc_solver_estimate(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  real(c_double) function sgc_solver_primal_value(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  real(c_double) function sgc_solver_gap(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  real(c_double) function sgc_solver_least_eigenvalue(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_iterations(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_cuts_added(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  real(c_double) function sgc_solver_seconds(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_used_warm_start(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_primal_matrix(solver, block, order, matrix, ld) &
      bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: block, order, ld
    real(c_double), intent(inout) :: matrix(*)
  end function
  integer(c_int64_t) function sgc_solver_primal_rank(solver, block) bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: block
  end function
  integer(c_int64_t) function sgc_solver_primal_factor(solver, block, order, rank, factor, ld) &
      bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: block, order, rank, ld
    real(c_double), intent(inout) :: factor(*)
  end function
  integer(c_int64_t) function sgc_solver_primal_scalars(solver, capacity, values) bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: capacity
    real(c_double), intent(inout) :: values(*)
  end function
  integer(c_int64_t) function sgc_solver_multipliers(solver, capacity, values) bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: capacity
    real(c_double), intent(inout) :: values(*)
  end function
  integer(c_int64_t) function sgc_solver_solution_size(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_solution(solver, capacity, x) bind(c)
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: capacity
    real(c_double), intent(inout) :: x(*)
  end function
  real(c_double) function sgc_solver_solution_value(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_note_count(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
  integer(c_int64_t) function sgc_solver_export_cuts(solver, set) bind(c)
    import
    type(c_ptr), value :: solver
    type(c_ptr), intent(out) :: set
  end function
  integer(c_int64_t) function sgc_solver_import_cuts(solver, set) bind(c)
    import
    type(c_ptr), value :: solver, set
  end function
  integer(c_int64_t) function sgc_lp_create(solver, lp) bind(c)
    import
    type(c_ptr), value :: solver
    type(c_ptr), intent(out) :: lp
  end function
  subroutine sgc_lp_free(lp) bind(c)
    import
    type(c_ptr), value :: lp
  end subroutine
  integer(c_int64_t) function sgc_lp_column_count(lp) bind(c)
    import
    type(c_ptr), value :: lp
  end function
  integer(c_int64_t) function sgc_lp_row_count(lp) bind(c)
    import
    type(c_ptr), value :: lp
  end function
  integer(c_int64_t) function sgc_lp_cut_count(lp) bind(c)
    import
    type(c_ptr), value :: lp
  end function
  integer(c_int64_t) function sgc_lp_column(lp, column, block, i, j, cost, lower, upper) &
      bind(c)
    import
    type(c_ptr), value :: lp
    integer(c_int64_t), value :: column
    integer(c_int64_t), intent(out) :: block, i, j
    real(c_double), intent(out) :: cost, lower, upper
  end function
  integer(c_int64_t) function sgc_lp_row(lp, row, kind, source, lower, upper) bind(c)
    import
    type(c_ptr), value :: lp
    integer(c_int64_t), value :: row
    integer(c_int64_t), intent(out) :: kind, source
    real(c_double), intent(out) :: lower, upper
  end function
  integer(c_int64_t) function sgc_lp_row_size(lp, row) bind(c)
    import
    type(c_ptr), value :: lp
    integer(c_int64_t), value :: row
  end function
  integer(c_int64_t) function sgc_lp_row_terms(lp, row, capacity, columns, coefficients) &
      bind(c)
    import
    type(c_ptr), value :: lp
    integer(c_int64_t), value :: row, capacity
    integer(c_int64_t), intent(inout) :: columns(*)
    real(c_double), intent(inout) :: coefficients(*)
  end function
  integer(c_int64_t) function sgc_lp_solve(lp, time_limit, status) bind(c)
    import
    type(c_ptr), value :: lp
    real(c_double), value :: time_limit
    integer(c_int64_t), intent(out) :: status
  end function
  real(c_double) function sgc_lp_value(lp) bind(c)
    import
    type(c_ptr), value :: lp
  end function
  integer(c_int64_t) function sgc_lp_primal(lp, capacity, values) bind(c)
    import
    type(c_ptr), value :: lp
    integer(c_int64_t), value :: capacity
    real(c_double), intent(inout) :: values(*)
  end function
  integer(c_int64_t) function sgc_lp_duals(lp, capacity, values) bind(c)
    import
    type(c_ptr), value :: lp
    integer(c_int64_t), value :: capacity
    real(c_double), intent(inout) :: values(*)
  end function
  real(c_double) function sgc_solver_solution_violation(solver) bind(c)
    import
    type(c_ptr), value :: solver
  end function
end interface
