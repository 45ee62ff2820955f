! The functions that give text, as Fortran strings. Each states its length in advance: gfortran keeps
! the length of an allocatable result in a static variable, which threads would share.

function sgc_problem_name(problem, block, index) result(string)
  type(c_ptr), value :: problem
  integer(c_int64_t), value :: block, index
  character(text_length(c_problem_name(problem, block, index))) :: string
  string = sgc_string(c_problem_name(problem, block, index))
end function

function sgc_reader_note(reader, index) result(string)
  type(c_ptr), value :: reader
  integer(c_int64_t), value :: index
  character(text_length(c_reader_note(reader, index))) :: string
  string = sgc_string(c_reader_note(reader, index))
end function

function sgc_version() result(string)
  character(text_length(c_version())) :: string
  string = sgc_string(c_version())
end function

function sgc_last_error() result(string)
  character(text_length(c_last_error())) :: string
  string = sgc_string(c_last_error())
end function

function sgc_error_name(error) result(string)
  integer(c_int64_t), value :: error
  character(text_length(c_error_name(error))) :: string
  string = sgc_string(c_error_name(error))
end function

function sgc_option_name(index) result(string)
  integer(c_int64_t), value :: index
  character(text_length(c_option_name(index))) :: string
  string = sgc_string(c_option_name(index))
end function

function sgc_option_type(index) result(string)
  integer(c_int64_t), value :: index
  character(text_length(c_option_type(index))) :: string
  string = sgc_string(c_option_type(index))
end function

function sgc_option_values(index) result(string)
  integer(c_int64_t), value :: index
  character(text_length(c_option_values(index))) :: string
  string = sgc_string(c_option_values(index))
end function

function sgc_option_default(index) result(string)
  integer(c_int64_t), value :: index
  character(text_length(c_option_default(index))) :: string
  string = sgc_string(c_option_default(index))
end function

function sgc_option_description(index) result(string)
  integer(c_int64_t), value :: index
  character(text_length(c_option_description(index))) :: string
  string = sgc_string(c_option_description(index))
end function

function sgc_status_name(status) result(string)
  integer(c_int64_t), value :: status
  character(text_length(c_status_name(status))) :: string
  string = sgc_string(c_status_name(status))
end function

function sgc_solver_option(solver, name) result(string)
  type(c_ptr), value :: solver
  character(*), intent(in) :: name
  character(text_length(c_solver_option(solver, to_c(name)))) :: string
  string = sgc_string(c_solver_option(solver, to_c(name)))
end function

function sgc_solver_note(solver, index) result(string)
  type(c_ptr), value :: solver
  integer(c_int64_t), value :: index
  character(text_length(c_solver_note(solver, index))) :: string
  string = sgc_string(c_solver_note(solver, index))
end function

function sgc_program_name(program, variable) result(string)
  type(c_ptr), value :: program
  integer(c_int64_t), value :: variable
  character(text_length(c_program_name(program, variable))) :: string
  string = sgc_string(c_program_name(program, variable))
end function

function sgc_solver_solution_name(solver, index) result(string)
  type(c_ptr), value :: solver
  integer(c_int64_t), value :: index
  character(text_length(c_solver_solution_name(solver, index))) :: string
  string = sgc_string(c_solver_solution_name(solver, index))
end function

function sgc_search_option(search, name) result(string)
  type(c_ptr), value :: search
  character(*), intent(in) :: name
  character(text_length(c_search_option(search, to_c(name)))) :: string
  string = sgc_string(c_search_option(search, to_c(name)))
end function

function sgc_search_solution_name(search, variable) result(string)
  type(c_ptr), value :: search
  integer(c_int64_t), value :: variable
  character(text_length(c_search_variable_name(search, variable))) :: string
  string = sgc_string(c_search_variable_name(search, variable))
end function

function sgc_search_note(search, index) result(string)
  type(c_ptr), value :: search
  integer(c_int64_t), value :: index
  character(text_length(c_search_note(search, index))) :: string
  string = sgc_string(c_search_note(search, index))
end function

function sgc_search_method(search) result(string)
  type(c_ptr), value :: search
  character(text_length(c_search_method(search))) :: string
  string = sgc_string(c_search_method(search))
end function

function sgc_search_node_kind(search) result(string)
  type(c_ptr), value :: search
  character(text_length(c_search_node_kind(search))) :: string
  string = sgc_string(c_search_node_kind(search))
end function

function sgc_solver_method(solver) result(string)
  type(c_ptr), value :: solver
  character(text_length(c_solver_method(solver))) :: string
  string = sgc_string(c_solver_method(solver))
end function
