! The functions that take text, as Fortran strings without their trailing blanks.

integer(c_int64_t) function sgc_gauge_parse(text, gauge) result(error)
  character(*), intent(in) :: text
  type(c_ptr), intent(out) :: gauge
  interface
    integer(c_int64_t) function c_gauge_parse(text, gauge) bind(c, name='sgc_gauge_parse')
      import
      character(kind=c_char), intent(in) :: text(*)
      type(c_ptr), intent(out) :: gauge
    end function
  end interface
  error = c_gauge_parse(to_c(text), gauge)
end function

integer(c_int64_t) function sgc_cut_set_read(path, set) result(error)
  character(*), intent(in) :: path
  type(c_ptr), intent(out) :: set
  interface
    integer(c_int64_t) function c_cut_set_read(path, set) bind(c, name='sgc_cut_set_read')
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: set
    end function
  end interface
  error = c_cut_set_read(to_c(path), set)
end function

integer(c_int64_t) function sgc_cut_set_write(set, path) result(error)
  type(c_ptr), value :: set
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_cut_set_write(set, path) bind(c, name='sgc_cut_set_write')
      import
      type(c_ptr), value :: set
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_cut_set_write(set, to_c(path))
end function

integer(c_int64_t) function sgc_oracle_set_rank_rule(oracle, text) result(error)
  type(c_ptr), value :: oracle
  character(*), intent(in) :: text
  interface
    integer(c_int64_t) function c_oracle_set_rank_rule(oracle, text) bind(c, &
        name='sgc_oracle_set_rank_rule')
      import
      type(c_ptr), value :: oracle
      character(kind=c_char), intent(in) :: text(*)
    end function
  end interface
  error = c_oracle_set_rank_rule(oracle, to_c(text))
end function

integer(c_int64_t) function sgc_problem_set_name(problem, block, index, name) result(error)
  type(c_ptr), value :: problem
  integer(c_int64_t), value :: block, index
  character(*), intent(in) :: name
  interface
    integer(c_int64_t) function c_problem_set_name(problem, block, index, name) bind(c, &
        name='sgc_problem_set_name')
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: block, index
      character(kind=c_char), intent(in) :: name(*)
    end function
  end interface
  error = c_problem_set_name(problem, block, index, to_c(name))
end function

integer(c_int64_t) function sgc_problem_write_sdpa(problem, path) result(error)
  type(c_ptr), value :: problem
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_problem_write_sdpa(problem, path) bind(c, &
        name='sgc_problem_write_sdpa')
      import
      type(c_ptr), value :: problem
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_problem_write_sdpa(problem, to_c(path))
end function

integer(c_int64_t) function sgc_reader_set_option(reader, name, value) result(error)
  type(c_ptr), value :: reader
  character(*), intent(in) :: name, value
  interface
    integer(c_int64_t) function c_reader_set_option(reader, name, value) bind(c, &
        name='sgc_reader_set_option')
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: name(*), value(*)
    end function
  end interface
  error = c_reader_set_option(reader, to_c(name), to_c(value))
end function

integer(c_int64_t) function sgc_reader_read_problem(reader, path, problem) result(error)
  type(c_ptr), value :: reader
  character(*), intent(in) :: path
  type(c_ptr), intent(out) :: problem
  interface
    integer(c_int64_t) function c_reader_read_problem(reader, path, problem) bind(c, &
        name='sgc_reader_read_problem')
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: problem
    end function
  end interface
  error = c_reader_read_problem(reader, to_c(path), problem)
end function

integer(c_int64_t) function sgc_reader_read_matrix(reader, path, order) result(error)
  type(c_ptr), value :: reader
  character(*), intent(in) :: path
  integer(c_int64_t), intent(out) :: order
  interface
    integer(c_int64_t) function c_reader_read_matrix(reader, path, order) bind(c, &
        name='sgc_reader_read_matrix')
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(out) :: order
    end function
  end interface
  error = c_reader_read_matrix(reader, to_c(path), order)
end function

integer(c_int64_t) function sgc_solver_set_option(solver, name, value) result(error)
  type(c_ptr), value :: solver
  character(*), intent(in) :: name, value
  interface
    integer(c_int64_t) function c_solver_set_option(solver, name, value) bind(c, &
        name='sgc_solver_set_option')
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: name(*), value(*)
    end function
  end interface
  error = c_solver_set_option(solver, to_c(name), to_c(value))
end function

integer(c_int64_t) function sgc_solver_set_option_number(solver, name, value) result(error)
  type(c_ptr), value :: solver
  character(*), intent(in) :: name
  real(c_double), value :: value
  interface
    integer(c_int64_t) function c_solver_set_option_number(solver, name, value) bind(c, &
        name='sgc_solver_set_option_number')
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
    end function
  end interface
  error = c_solver_set_option_number(solver, to_c(name), value)
end function

integer(c_int64_t) function sgc_solver_write_certificate(solver, path) result(error)
  type(c_ptr), value :: solver
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_solver_write_certificate(solver, path) bind(c, &
        name='sgc_solver_write_certificate')
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_solver_write_certificate(solver, to_c(path))
end function

integer(c_int64_t) function sgc_problem_verify(problem, path, status, bound) result(error)
  type(c_ptr), value :: problem
  character(*), intent(in) :: path
  integer(c_int64_t), intent(out) :: status
  real(c_double), intent(out) :: bound
  interface
    integer(c_int64_t) function c_problem_verify(problem, path, status, bound) bind(c, &
        name='sgc_problem_verify')
      import
      type(c_ptr), value :: problem
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(out) :: status
      real(c_double), intent(out) :: bound
    end function
  end interface
  error = c_problem_verify(problem, to_c(path), status, bound)
end function

integer(c_int64_t) function sgc_lp_write(lp, path) result(error)
  type(c_ptr), value :: lp
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_lp_write(lp, path) bind(c, name='sgc_lp_write')
      import
      type(c_ptr), value :: lp
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_lp_write(lp, to_c(path))
end function

integer(c_int64_t) function sgc_program_set_name(program, variable, name) result(error)
  type(c_ptr), value :: program
  integer(c_int64_t), value :: variable
  character(*), intent(in) :: name
  interface
    integer(c_int64_t) function c_program_set_name(program, variable, name) bind(c, &
        name='sgc_program_set_name')
      import
      type(c_ptr), value :: program
      integer(c_int64_t), value :: variable
      character(kind=c_char), intent(in) :: name(*)
    end function
  end interface
  error = c_program_set_name(program, variable, to_c(name))
end function

integer(c_int64_t) function sgc_reader_read_program(reader, path, program) result(error)
  type(c_ptr), value :: reader
  character(*), intent(in) :: path
  type(c_ptr), intent(out) :: program
  interface
    integer(c_int64_t) function c_reader_read_program(reader, path, program) bind(c, &
        name='sgc_reader_read_program')
      import
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: program
    end function
  end interface
  error = c_reader_read_program(reader, to_c(path), program)
end function

integer(c_int64_t) function sgc_solver_write_solution(solver, path) result(error)
  type(c_ptr), value :: solver
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_solver_write_solution(solver, path) bind(c, &
        name='sgc_solver_write_solution')
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_solver_write_solution(solver, to_c(path))
end function

integer(c_int64_t) function sgc_search_set_option(search, name, value) result(error)
  type(c_ptr), value :: search
  character(*), intent(in) :: name, value
  interface
    integer(c_int64_t) function c_search_set_option(search, name, value) bind(c, &
        name='sgc_search_set_option')
      import
      type(c_ptr), value :: search
      character(kind=c_char), intent(in) :: name(*), value(*)
    end function
  end interface
  error = c_search_set_option(search, to_c(name), to_c(value))
end function

integer(c_int64_t) function sgc_search_set_option_number(search, name, value) result(error)
  type(c_ptr), value :: search
  character(*), intent(in) :: name
  real(c_double), value :: value
  interface
    integer(c_int64_t) function c_search_set_option_number(search, name, value) bind(c, &
        name='sgc_search_set_option_number')
      import
      type(c_ptr), value :: search
      character(kind=c_char), intent(in) :: name(*)
      real(c_double), value :: value
    end function
  end interface
  error = c_search_set_option_number(search, to_c(name), value)
end function

integer(c_int64_t) function sgc_search_write_solution(search, path) result(error)
  type(c_ptr), value :: search
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_search_write_solution(search, path) bind(c, &
        name='sgc_search_write_solution')
      import
      type(c_ptr), value :: search
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_search_write_solution(search, to_c(path))
end function

integer(c_int64_t) function sgc_search_write_certificate(search, path) result(error)
  type(c_ptr), value :: search
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_search_write_certificate(search, path) bind(c, &
        name='sgc_search_write_certificate')
      import
      type(c_ptr), value :: search
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_search_write_certificate(search, to_c(path))
end function

integer(c_int64_t) function sgc_search_merge(search, path) result(error)
  type(c_ptr), value :: search
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_search_merge(search, path) bind(c, name='sgc_search_merge')
      import
      type(c_ptr), value :: search
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_search_merge(search, to_c(path))
end function

integer(c_int64_t) function sgc_search_hand_out(search, path, found) result(error)
  type(c_ptr), value :: search
  character(*), intent(in) :: path
  integer(c_int64_t), intent(out) :: found
  interface
    integer(c_int64_t) function c_search_hand_out(search, path, found) bind(c, &
        name='sgc_search_hand_out')
      import
      type(c_ptr), value :: search
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(out) :: found
    end function
  end interface
  error = c_search_hand_out(search, to_c(path), found)
end function

integer(c_int64_t) function sgc_problem_verify_with_value(problem, path, status, bound, value) &
    result(error)
  type(c_ptr), value :: problem
  character(*), intent(in) :: path
  integer(c_int64_t), intent(out) :: status
  real(c_double), intent(out) :: bound, value
  interface
    integer(c_int64_t) function c_problem_verify_with_value(problem, path, status, bound, value) &
        bind(c, name='sgc_problem_verify_with_value')
      import
      type(c_ptr), value :: problem
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(out) :: status
      real(c_double), intent(out) :: bound, value
    end function
  end interface
  error = c_problem_verify_with_value(problem, to_c(path), status, bound, value)
end function

integer(c_int64_t) function sgc_program_verify(program, path, status, bound, value) &
    result(error)
  type(c_ptr), value :: program
  character(*), intent(in) :: path
  integer(c_int64_t), intent(out) :: status
  real(c_double), intent(out) :: bound, value
  interface
    integer(c_int64_t) function c_program_verify(program, path, status, bound, value) &
        bind(c, name='sgc_program_verify')
      import
      type(c_ptr), value :: program
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(out) :: status
      real(c_double), intent(out) :: bound, value
    end function
  end interface
  error = c_program_verify(program, to_c(path), status, bound, value)
end function

integer(c_int64_t) function sgc_program_write(program, path) result(error)
  type(c_ptr), value :: program
  character(*), intent(in) :: path
  interface
    integer(c_int64_t) function c_program_write(program, path) bind(c, name='sgc_program_write')
      import
      type(c_ptr), value :: program
      character(kind=c_char), intent(in) :: path(*)
    end function
  end interface
  error = c_program_write(program, to_c(path))
end function

integer(c_int64_t) function sgc_search_offer_solution_file(search, path, feasible) result(error)
  type(c_ptr), value :: search
  character(*), intent(in) :: path
  integer(c_int64_t), intent(out), optional :: feasible
  interface
    integer(c_int64_t) function c_search_offer_solution_file(search, path, feasible) bind(c, &
        name='sgc_search_offer_solution_file')
      import
      type(c_ptr), value :: search
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int64_t), intent(out), optional :: feasible
    end function
  end interface
  error = c_search_offer_solution_file(search, to_c(path), feasible)
end function
