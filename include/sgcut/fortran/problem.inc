! The functions of problem.h, reader.h.

interface
  integer(c_int64_t) function sgc_problem_create(problem) bind(c)
    import
    type(c_ptr), intent(out) :: problem
  end function
  integer(c_int64_t) function sgc_problem_create_boxqp(size, q, ld, c, problem) bind(c)
    import
    integer(c_int64_t), value :: size, ld
    real(c_double), intent(in) :: q(*), c(*)
    type(c_ptr), intent(out) :: problem
  end function
  integer(c_int64_t) function sgc_problem_create_spca(size, covariance, ld, sparsity, problem) &
      bind(c)
    import
    integer(c_int64_t), value :: size, ld
    real(c_double), intent(in) :: covariance(*)
    real(c_double), value :: sparsity
    type(c_ptr), intent(out) :: problem
  end function
  integer(c_int64_t) function sgc_problem_is_spca(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  integer(c_int64_t) function sgc_problem_clone(problem, clone) bind(c)
    import
    type(c_ptr), value :: problem
    type(c_ptr), intent(out) :: clone
  end function
  subroutine sgc_problem_free(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end subroutine
  integer(c_int64_t) function sgc_generate_boxqp(size, density, seed, q, ld, c) bind(c)
    import
    integer(c_int64_t), value :: size, seed, ld
    real(c_double), value :: density
    real(c_double), intent(inout) :: q(*), c(*)
  end function
  integer(c_int64_t) function sgc_generate_covariance(size, seed, covariance, ld) bind(c)
    import
    integer(c_int64_t), value :: size, seed, ld
    real(c_double), intent(inout) :: covariance(*)
  end function
  integer(c_int64_t) function sgc_problem_add_block(problem, order, block) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: order
    integer(c_int64_t), intent(out), optional :: block
  end function
  integer(c_int64_t) function sgc_problem_add_cone(problem, shape, order, block) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: shape, order
    integer(c_int64_t), intent(out), optional :: block
  end function
  integer(c_int64_t) function sgc_problem_set_products(problem, count, i, j, values) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: i(*), j(*)
    real(c_double), intent(in) :: values(*)
  end function
  integer(c_int64_t) function sgc_problem_add_scalars(problem, count, lower, upper, first) &
      bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: count
    real(c_double), value :: lower, upper
    integer(c_int64_t), intent(out), optional :: first
  end function
  integer(c_int64_t) function sgc_problem_set_bounds(problem, block, i, j, lower, upper) &
      bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block, i, j
    real(c_double), value :: lower, upper
  end function
  integer(c_int64_t) function sgc_problem_set_trace_bound(problem, block, bound) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block
    real(c_double), value :: bound
  end function
  integer(c_int64_t) function sgc_problem_set_l1_bound(problem, block, bound) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block
    real(c_double), value :: bound
  end function
  integer(c_int64_t) function sgc_problem_set_sense(problem, sense) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: sense
  end function
  integer(c_int64_t) function sgc_problem_set_objective(problem, count, blocks, i, j, values, &
      constant) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: blocks(*), i(*), j(*)
    real(c_double), intent(in) :: values(*)
    real(c_double), value :: constant
  end function
  integer(c_int64_t) function sgc_problem_set_cost(problem, block, i, j, value) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block, i, j
    real(c_double), value :: value
  end function
  integer(c_int64_t) function sgc_problem_add_row(problem, count, blocks, i, j, values, lower, &
      upper, row) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: blocks(*), i(*), j(*)
    real(c_double), intent(in) :: values(*)
    real(c_double), value :: lower, upper
    integer(c_int64_t), intent(out), optional :: row
  end function
  integer(c_int64_t) function sgc_problem_set_row_terms(problem, row, count, blocks, i, j, &
      values) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: row, count
    integer(c_int64_t), intent(in) :: blocks(*), i(*), j(*)
    real(c_double), intent(in) :: values(*)
  end function
  integer(c_int64_t) function sgc_problem_set_row_range(problem, row, lower, upper) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: row
    real(c_double), value :: lower, upper
  end function
  integer(c_int64_t) function sgc_problem_remove_row(problem, row) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: row
  end function
  integer(c_int64_t) function sgc_problem_sense(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  integer(c_int64_t) function sgc_problem_block_count(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  integer(c_int64_t) function sgc_problem_block_order(problem, block) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block
  end function
  integer(c_int64_t) function sgc_problem_block_shape(problem, block) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block
  end function
  integer(c_int64_t) function sgc_problem_product_count(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  integer(c_int64_t) function sgc_problem_products(problem, capacity, i, j, values) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout) :: i(*), j(*)
    real(c_double), intent(inout) :: values(*)
  end function
  integer(c_int64_t) function sgc_problem_scalars_before(problem, block) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block
  end function
  integer(c_int64_t) function sgc_problem_scalar_count(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  integer(c_int64_t) function sgc_problem_row_count(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  integer(c_int64_t) function sgc_problem_row_size(problem, row) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: row
  end function
  integer(c_int64_t) function sgc_problem_row_terms(problem, row, capacity, blocks, i, j, &
      values) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: row, capacity
    integer(c_int64_t), intent(inout) :: blocks(*), i(*), j(*)
    real(c_double), intent(inout) :: values(*)
  end function
  integer(c_int64_t) function sgc_problem_row_range(problem, row, lower, upper) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: row
    real(c_double), intent(out) :: lower, upper
  end function
  integer(c_int64_t) function sgc_problem_bounds(problem, block, i, j, lower, upper) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block, i, j
    real(c_double), intent(out) :: lower, upper
  end function
  real(c_double) function sgc_problem_cost(problem, block, i, j) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block, i, j
  end function
  real(c_double) function sgc_problem_constant(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  real(c_double) function sgc_problem_trace_bound(problem, block) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block
  end function
  real(c_double) function sgc_problem_l1_bound(problem, block) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block
  end function
  integer(c_int64_t) function sgc_reader_create(reader) bind(c)
    import
    type(c_ptr), intent(out) :: reader
  end function
  subroutine sgc_reader_free(reader) bind(c)
    import
    type(c_ptr), value :: reader
  end subroutine
  integer(c_int64_t) function sgc_reader_matrix(reader, order, matrix, ld) bind(c)
    import
    type(c_ptr), value :: reader
    integer(c_int64_t), value :: order, ld
    real(c_double), intent(inout) :: matrix(*)
  end function
  integer(c_int64_t) function sgc_reader_note_count(reader) bind(c)
    import
    type(c_ptr), value :: reader
  end function
  integer(c_int64_t) function sgc_problem_set_integer(problem, scalar, integer) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: scalar, integer
  end function
  integer(c_int64_t) function sgc_problem_is_integer(problem, scalar) bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: scalar
  end function
end interface
