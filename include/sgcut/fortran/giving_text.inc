! The functions that give text, as Fortran strings.

function sgc_problem_name(problem, block, index) result(string)
  type(c_ptr), value :: problem
  integer(c_int64_t), value :: block, index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_problem_name(problem, block, index) bind(c, name='sgc_problem_name')
      import
      type(c_ptr), value :: problem
      integer(c_int64_t), value :: block, index
    end function
  end interface
  string = sgc_string(c_problem_name(problem, block, index))
end function

function sgc_reader_note(reader, index) result(string)
  type(c_ptr), value :: reader
  integer(c_int64_t), value :: index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_reader_note(reader, index) bind(c, name='sgc_reader_note')
      import
      type(c_ptr), value :: reader
      integer(c_int64_t), value :: index
    end function
  end interface
  string = sgc_string(c_reader_note(reader, index))
end function

function sgc_version() result(string)
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_version() bind(c, name='sgc_version')
      import
    end function
  end interface
  string = sgc_string(c_version())
end function

function sgc_last_error() result(string)
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_last_error() bind(c, name='sgc_last_error')
      import
    end function
  end interface
  string = sgc_string(c_last_error())
end function

function sgc_error_name(error) result(string)
  integer(c_int64_t), value :: error
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_error_name(error) bind(c, name='sgc_error_name')
      import
      integer(c_int64_t), value :: error
    end function
  end interface
  string = sgc_string(c_error_name(error))
end function

function sgc_option_name(index) result(string)
  integer(c_int64_t), value :: index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_option_name(index) bind(c, name='sgc_option_name')
      import
      integer(c_int64_t), value :: index
    end function
  end interface
  string = sgc_string(c_option_name(index))
end function

function sgc_option_type(index) result(string)
  integer(c_int64_t), value :: index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_option_type(index) bind(c, name='sgc_option_type')
      import
      integer(c_int64_t), value :: index
    end function
  end interface
  string = sgc_string(c_option_type(index))
end function

function sgc_option_values(index) result(string)
  integer(c_int64_t), value :: index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_option_values(index) bind(c, name='sgc_option_values')
      import
      integer(c_int64_t), value :: index
    end function
  end interface
  string = sgc_string(c_option_values(index))
end function

function sgc_option_default(index) result(string)
  integer(c_int64_t), value :: index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_option_default(index) bind(c, name='sgc_option_default')
      import
      integer(c_int64_t), value :: index
    end function
  end interface
  string = sgc_string(c_option_default(index))
end function

function sgc_option_description(index) result(string)
  integer(c_int64_t), value :: index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_option_description(index) bind(c, name='sgc_option_description')
      import
      integer(c_int64_t), value :: index
    end function
  end interface
  string = sgc_string(c_option_description(index))
end function

function sgc_status_name(status) result(string)
  integer(c_int64_t), value :: status
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_status_name(status) bind(c, name='sgc_status_name')
      import
      integer(c_int64_t), value :: status
    end function
  end interface
  string = sgc_string(c_status_name(status))
end function

function sgc_solver_option(solver, name) result(string)
  type(c_ptr), value :: solver
  character(*), intent(in) :: name
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_solver_option(solver, name) bind(c, name='sgc_solver_option')
      import
      type(c_ptr), value :: solver
      character(kind=c_char), intent(in) :: name(*)
    end function
  end interface
  string = sgc_string(c_solver_option(solver, to_c(name)))
end function

function sgc_solver_note(solver, index) result(string)
  type(c_ptr), value :: solver
  integer(c_int64_t), value :: index
  character(:), allocatable :: string
  interface
    type(c_ptr) function c_solver_note(solver, index) bind(c, name='sgc_solver_note')
      import
      type(c_ptr), value :: solver
      integer(c_int64_t), value :: index
    end function
  end interface
  string = sgc_string(c_solver_note(solver, index))
end function
