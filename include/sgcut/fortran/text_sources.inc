! The C functions behind those of giving_text.inc. They are pure so that they can give a length.

interface
  pure type(c_ptr) function c_problem_name(problem, block, index) bind(c, name='sgc_problem_name')
    import
    type(c_ptr), value :: problem
    integer(c_int64_t), value :: block, index
  end function
  pure type(c_ptr) function c_reader_note(reader, index) bind(c, name='sgc_reader_note')
    import
    type(c_ptr), value :: reader
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_version() bind(c, name='sgc_version')
    import
  end function
  pure type(c_ptr) function c_last_error() bind(c, name='sgc_last_error')
    import
  end function
  pure type(c_ptr) function c_error_name(error) bind(c, name='sgc_error_name')
    import
    integer(c_int64_t), value :: error
  end function
  pure type(c_ptr) function c_option_name(index) bind(c, name='sgc_option_name')
    import
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_option_type(index) bind(c, name='sgc_option_type')
    import
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_option_values(index) bind(c, name='sgc_option_values')
    import
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_option_default(index) bind(c, name='sgc_option_default')
    import
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_option_description(index) bind(c, name='sgc_option_description')
    import
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_status_name(status) bind(c, name='sgc_status_name')
    import
    integer(c_int64_t), value :: status
  end function
  pure type(c_ptr) function c_solver_option(solver, name) bind(c, name='sgc_solver_option')
    import
    type(c_ptr), value :: solver
    character(kind=c_char), intent(in) :: name(*)
  end function
  pure type(c_ptr) function c_solver_note(solver, index) bind(c, name='sgc_solver_note')
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_program_name(program, variable) bind(c, name='sgc_program_name')
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: variable
  end function
  pure type(c_ptr) function c_solver_solution_name(solver, index) bind(c, &
      name='sgc_solver_solution_name')
    import
    type(c_ptr), value :: solver
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_search_option(search, name) bind(c, name='sgc_search_option')
    import
    type(c_ptr), value :: search
    character(kind=c_char), intent(in) :: name(*)
  end function
  pure type(c_ptr) function c_search_variable_name(search, variable) bind(c, &
      name='sgc_search_solution_name')
    import
    type(c_ptr), value :: search
    integer(c_int64_t), value :: variable
  end function
  pure type(c_ptr) function c_search_note(search, index) bind(c, name='sgc_search_note')
    import
    type(c_ptr), value :: search
    integer(c_int64_t), value :: index
  end function
  pure type(c_ptr) function c_search_method(search) bind(c, name='sgc_search_method')
    import
    type(c_ptr), value :: search
  end function
  pure type(c_ptr) function c_search_node_kind(search) bind(c, name='sgc_search_node_kind')
    import
    type(c_ptr), value :: search
  end function
  pure type(c_ptr) function c_solver_method(solver) bind(c, name='sgc_solver_method')
    import
    type(c_ptr), value :: solver
  end function
end interface
