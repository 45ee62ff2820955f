! A bound on the maximum cut of a triangle, and a cut that separates a matrix from the cone.
program bound_and_cut
  use sgcut
  implicit none
  integer(sgc_int), parameter :: zero = 0, one = 1, n = 3

  call bound()
  call cut()

contains

  subroutine check(error)
    integer(sgc_int), intent(in) :: error
    if (error /= SGC_OK) error stop sgc_last_error()
  end subroutine

  subroutine bound()
    type(c_ptr) :: problem, solver
    integer(sgc_int) :: i, status

    call check(sgc_problem_create(problem))
    call check(sgc_problem_set_sense(problem, SGC_MAXIMISE))
    call check(sgc_problem_add_block(problem, n))
    do i = 0, n - 1  ! indices start at 0
      call check(sgc_problem_add_row(problem, one, [zero], [i], [i], [1d0], 1d0, 1d0))
      call check(sgc_problem_set_cost(problem, zero, i, i, 0.5d0))
      call check(sgc_problem_set_cost(problem, zero, i, mod(i + 1, n), -0.25d0))
    end do
    call check(sgc_solver_create(problem, solver))
    call check(sgc_solver_set_option(solver, 'gap', '1e-6'))
    call check(sgc_solver_solve(solver, status))
    print '(a, ", with the upper bound ", f8.6)', sgc_status_name(status), sgc_solver_bound(solver)
    if (.not. abs(sgc_solver_bound(solver) - 2.25d0) < 1d-5) error stop 'the value is 9/4'
    if (sgc_solver_option(solver, 'method') /= 'proximal') error stop 'text is lost'
    call sgc_solver_free(solver)
    call sgc_problem_free(problem)
  end subroutine

  subroutine cut()
    type(c_ptr) :: gauge, oracle, separator
    integer(sgc_int) :: count
    real(c_double) :: x(n, n), s(n, n)

    x = reshape([1, 2, 0, 2, 1, 0, 0, 0, -1], shape(x))  ! with eigenvalues -1, -1 and 3
    s = 0
    call check(sgc_gauge_parse('2', gauge))
    call check(sgc_oracle_create(gauge, oracle))
    call check(sgc_oracle_separate(oracle, n, x, n, count))
    call check(sgc_oracle_cut(oracle, zero, separator))
    call check(sgc_cut_matrix(separator, n, s, n))
    print '("a cut of rank ", i0, " with <S, X> = ", f9.6)', sgc_cut_rank(separator), sum(s * x)
    if (.not. abs(sum(s * x) + sqrt(2d0)) < 1d-12) error stop 'the value is minus the root of 2'
    call sgc_cut_free(separator)
    call sgc_oracle_free(oracle)
    call sgc_gauge_free(gauge)
  end subroutine

end program
