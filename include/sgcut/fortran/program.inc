! The functions of program.h.

interface
  integer(c_int64_t) function sgc_program_create(program) bind(c)
    import
    type(c_ptr), intent(out) :: program
  end function
  integer(c_int64_t) function sgc_program_create_maxcut(nodes, count, i, j, weights, program) &
      bind(c)
    import
    integer(c_int64_t), value :: nodes, count
    integer(c_int64_t), intent(in) :: i(*), j(*)
    real(c_double), intent(in), optional :: weights(*)
    type(c_ptr), intent(out) :: program
  end function
  integer(c_int64_t) function sgc_program_clone(program, clone) bind(c)
    import
    type(c_ptr), value :: program
    type(c_ptr), intent(out) :: clone
  end function
  subroutine sgc_program_free(program) bind(c)
    import
    type(c_ptr), value :: program
  end subroutine
  integer(c_int64_t) function sgc_generate_graph(nodes, density, seed, capacity, i, j, weights, &
      count) bind(c)
    import
    integer(c_int64_t), value :: nodes, seed, capacity
    real(c_double), value :: density
    integer(c_int64_t), intent(inout), optional :: i(*), j(*)
    real(c_double), intent(inout), optional :: weights(*)
    integer(c_int64_t), intent(out) :: count
  end function
  integer(c_int64_t) function sgc_program_add_variables(program, count, type, lower, upper, &
      first) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: count, type
    real(c_double), value :: lower, upper
    integer(c_int64_t), intent(out), optional :: first
  end function
  integer(c_int64_t) function sgc_program_set_bounds(program, variable, lower, upper) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: variable
    real(c_double), value :: lower, upper
  end function
  integer(c_int64_t) function sgc_program_set_sense(program, sense) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: sense
  end function
  integer(c_int64_t) function sgc_program_set_objective(program, count, i, j, values, constant) &
      bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: i(*), j(*)
    real(c_double), intent(in) :: values(*)
    real(c_double), value :: constant
  end function
  integer(c_int64_t) function sgc_program_set_dense_objective(program, size, q, ld, c, constant) &
      bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: size, ld
    real(c_double), intent(in), optional :: q(*), c(*)
    real(c_double), value :: constant
  end function
  integer(c_int64_t) function sgc_program_add_row(program, count, i, j, values, lower, upper, &
      row) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: i(*), j(*)
    real(c_double), intent(in) :: values(*)
    real(c_double), value :: lower, upper
    integer(c_int64_t), intent(out), optional :: row
  end function
  integer(c_int64_t) function sgc_program_add_dense_row(program, size, q, ld, c, lower, upper, &
      row) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: size, ld
    real(c_double), intent(in), optional :: q(*), c(*)
    real(c_double), value :: lower, upper
    integer(c_int64_t), intent(out), optional :: row
  end function
  integer(c_int64_t) function sgc_program_is_maxcut(program) bind(c)
    import
    type(c_ptr), value :: program
  end function
  integer(c_int64_t) function sgc_program_sense(program) bind(c)
    import
    type(c_ptr), value :: program
  end function
  integer(c_int64_t) function sgc_program_variable_count(program) bind(c)
    import
    type(c_ptr), value :: program
  end function
  integer(c_int64_t) function sgc_program_variable_type(program, variable) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: variable
  end function
  integer(c_int64_t) function sgc_program_bounds(program, variable, lower, upper) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: variable
    real(c_double), intent(out) :: lower, upper
  end function
  integer(c_int64_t) function sgc_program_row_count(program) bind(c)
    import
    type(c_ptr), value :: program
  end function
  integer(c_int64_t) function sgc_program_row_size(program, row) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: row
  end function
  integer(c_int64_t) function sgc_program_row_terms(program, row, capacity, i, j, values) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: row, capacity
    integer(c_int64_t), intent(inout) :: i(*), j(*)
    real(c_double), intent(inout) :: values(*)
  end function
  integer(c_int64_t) function sgc_program_row_range(program, row, lower, upper) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: row
    real(c_double), intent(out) :: lower, upper
  end function
  real(c_double) function sgc_program_constant(program) bind(c)
    import
    type(c_ptr), value :: program
  end function
  integer(c_int64_t) function sgc_program_evaluate(program, size, x, value, violation) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: size
    real(c_double), intent(in) :: x(*)
    real(c_double), intent(out) :: value, violation
  end function
  integer(c_int64_t) function sgc_program_duals(program, size, x, capacity, row_duals, &
      bound_duals) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: size, capacity
    real(c_double), intent(in) :: x(*)
    real(c_double), intent(inout) :: row_duals(*), bound_duals(*)
  end function
  integer(c_int64_t) function sgc_program_relax(program, triangles, problem) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: triangles
    type(c_ptr), intent(out) :: problem
  end function
  integer(c_int64_t) function sgc_problem_has_program(problem) bind(c)
    import
    type(c_ptr), value :: problem
  end function
  integer(c_int64_t) function sgc_problem_program(problem, program) bind(c)
    import
    type(c_ptr), value :: problem
    type(c_ptr), intent(out) :: program
  end function
  integer(c_int64_t) function sgc_problem_locate(problem, variable, block, index, origin, unit) &
      bind(c)
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: variable
    integer(c_int64_t), intent(out) :: block, index
    real(c_double), intent(out) :: origin, unit
  end function
end interface
