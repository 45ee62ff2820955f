! Not for use by programs.
module sgcut_text_sources
  use, intrinsic :: iso_c_binding
  implicit none
  include 'fortran/text_sources.inc'
end module

! The whole C interface of sgcut, under the same names. The C headers say what each function does.
!
! Indices start at 0, as in C: blocks, entries, scalars, rows, cuts and notes alike. A matrix is an
! ordinary Fortran array, so entry (i, j) of the library is a(i + 1, j + 1). Integers have the kind
! sgc_int, and handles are type(c_ptr). Text is a Fortran string in both directions. An output that
! may be NULL in C is optional.
module sgcut
  use, intrinsic :: iso_c_binding
  use sgcut_text_sources
  implicit none
  private :: to_c, text_length
  private :: c_problem_name, c_reader_note, c_version, c_last_error, c_error_name, c_option_name, &
      c_option_type, c_option_values, c_option_default, c_option_description, c_status_name, &
      c_solver_option, c_solver_note, c_program_name, c_solver_solution_name, c_search_option, &
      c_search_variable_name, c_search_note, c_search_method, c_search_node_kind, c_solver_method

  integer, parameter :: sgc_int = c_int64_t

  integer(sgc_int), parameter :: SGC_OK = 0, SGC_ERROR_ARGUMENT = 1, SGC_ERROR_MEMORY = 2, &
      SGC_ERROR_LIMIT = 3, SGC_ERROR_FORMAT = 4, SGC_ERROR_IO = 5, SGC_ERROR_STATE = 6, &
      SGC_ERROR_CALLBACK = 7, SGC_ERROR_NUMERICAL = 8, SGC_ERROR_CERTIFICATE = 9, &
      SGC_ERROR_TIME_LIMIT = 10, SGC_ERROR_INTERNAL = 11
  integer(sgc_int), parameter :: SGC_STATUS_UNSOLVED = 0, SGC_STATUS_RUNNING = 1, &
      SGC_STATUS_OPTIMAL = 2, SGC_STATUS_TIME_LIMIT = 3, SGC_STATUS_ITERATION_LIMIT = 4, &
      SGC_STATUS_INTERRUPTED = 5, SGC_STATUS_CUTOFF = 6, SGC_STATUS_STALLED = 7, &
      SGC_STATUS_INFEASIBLE = 8, SGC_STATUS_UNBOUNDED = 9, SGC_STATUS_NODE_LIMIT = 10
  integer(sgc_int), parameter :: SGC_HEADER_VERSION = 10200, SGC_DENSE_LIMIT = 16000
  integer(sgc_int), parameter :: SGC_MINIMISE = 0, SGC_MAXIMISE = 1, SGC_SCALAR = -1
  integer(sgc_int), parameter :: SGC_SHAPE_MATRIX = 0, SGC_SHAPE_CONE = 1, &
      SGC_SHAPE_ROTATED_CONE = 2
  integer(sgc_int), parameter :: SGC_NORM_FROBENIUS = 0, SGC_NORM_OPERATOR = 1, SGC_RANK_ALL = 0
  integer(sgc_int), parameter :: SGC_SCOPE_SOLVER = 1, SGC_SCOPE_READER = 2, SGC_SCOPE_SEARCH = 4
  integer(sgc_int), parameter :: SGC_ROW_PROBLEM = 0, SGC_ROW_TRACE = 1, SGC_ROW_L1 = 2, &
      SGC_ROW_CUT = 3, SGC_ROW_GENERATED = 4
  integer(sgc_int), parameter :: SGC_CONTINUOUS = 0, SGC_INTEGER = 1, SGC_BINARY = 2, &
      SGC_SEMI_CONTINUOUS = 3, SGC_SEMI_INTEGER = 4, SGC_LINEAR = -1, SGC_OBJECTIVE = -1
  integer(sgc_int), parameter :: SGC_INDICATOR = 0, SGC_SOS1 = 1, SGC_SOS2 = 2, SGC_CARDINALITY = 3

  ! The callbacks, each passed as c_funloc of a bind(c) procedure.
  abstract interface
    integer(c_int64_t) function sgc_maximiser_callback(count, y, z, dual, data) bind(c)
      import
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: y(count)
      real(c_double), intent(inout) :: z(count)
      real(c_double), intent(out) :: dual
      type(c_ptr), value :: data
    end function
    integer(c_int64_t) function sgc_value_callback(count, z, value, data) bind(c)
      import
      integer(c_int64_t), value :: count
      real(c_double), intent(in) :: z(count)
      real(c_double), intent(out) :: value
      type(c_ptr), value :: data
    end function
    integer(c_int64_t) function sgc_projection_callback(order, matrix, data) bind(c)
      import
      integer(c_int64_t), value :: order
      real(c_double), intent(inout) :: matrix(order, order)
      type(c_ptr), value :: data
    end function
    integer(c_int64_t) function sgc_progress_callback(solver, data) bind(c)
      import
      type(c_ptr), value :: solver, data
    end function
    integer(c_int64_t) function sgc_search_callback(search, data) bind(c)
      import
      type(c_ptr), value :: search, data
    end function
    ! sgc_string(line) gives the text.
    subroutine sgc_log_callback(line, data) bind(c)
      import
      type(c_ptr), value :: line, data
    end subroutine
    subroutine sgc_release_callback(data) bind(c)
      import
      type(c_ptr), value :: data
    end subroutine
  end interface

  ! Each interface is written out. Declared as procedure(...), bind(c), gfortran 12 passes a value
  ! argument by reference from the second call on.
  include 'fortran/choices.inc'
  include 'fortran/oracle.inc'
  include 'fortran/problem.inc'
  include 'fortran/program.inc'
  include 'fortran/search.inc'
  include 'fortran/solver.inc'

contains

  pure function to_c(string)
    character(*), intent(in) :: string
    character(len_trim(string) + 1, c_char) :: to_c
    to_c = trim(string) // c_null_char
  end function

  pure integer function text_length(pointer)
    type(c_ptr), intent(in) :: pointer
    interface
      pure integer(c_size_t) function strlen(text) bind(c)
        import
        type(c_ptr), value :: text
      end function
    end interface
    text_length = 0
    if (c_associated(pointer)) text_length = int(strlen(pointer))
  end function

  ! A C string as a Fortran one. NULL becomes the empty string.
  function sgc_string(pointer) result(string)
    type(c_ptr), value :: pointer
    character(text_length(pointer)) :: string
    character(kind=c_char), pointer :: letters(:)
    if (len(string) == 0) return
    call c_f_pointer(pointer, letters, [len(string)])
    string = transfer(letters, string)
  end function

  include 'fortran/giving_text.inc'
  include 'fortran/taking_text.inc'

end module
