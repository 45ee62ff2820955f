! The functions of search.h.

interface
  integer(c_int64_t) function sgc_search_create(problem, search) bind(c)
    import
    type(c_ptr), value :: problem
    type(c_ptr), intent(out) :: search
  end function
  integer(c_int64_t) function sgc_search_create_for_program(program, search) bind(c)
    import
    type(c_ptr), value :: program
    type(c_ptr), intent(out) :: search
  end function
  subroutine sgc_search_free(search) bind(c)
    import
    type(c_ptr), value :: search
  end subroutine
  integer(c_int64_t) function sgc_search_set_progress_callback(search, callback, data) bind(c)
    import
    type(c_ptr), value :: search, data
    type(c_funptr), value :: callback
  end function
  integer(c_int64_t) function sgc_search_offer_solution(search, size, x, feasible) bind(c)
    import
    type(c_ptr), value :: search
    integer(c_int64_t), value :: size
    real(c_double), intent(in) :: x(*)
    integer(c_int64_t), intent(out), optional :: feasible
  end function
  integer(c_int64_t) function sgc_search_solve(search, status) bind(c)
    import
    type(c_ptr), value :: search
    integer(c_int64_t), intent(out), optional :: status
  end function
  integer(c_int64_t) function sgc_search_step(search, status) bind(c)
    import
    type(c_ptr), value :: search
    integer(c_int64_t), intent(out) :: status
  end function
  subroutine sgc_search_cancel(search) bind(c)
    import
    type(c_ptr), value :: search
  end subroutine
  integer(c_int64_t) function sgc_search_status(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  real(c_double) function sgc_search_bound(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  real(c_double) function sgc_search_gap(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  integer(c_int64_t) function sgc_search_nodes(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  integer(c_int64_t) function sgc_search_block_order(search, block) bind(c)
    import
    type(c_ptr), value :: search
    integer(c_int64_t), value :: block
  end function
  integer(c_int64_t) function sgc_search_open_nodes(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  integer(c_int64_t) function sgc_search_iterations(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  real(c_double) function sgc_search_seconds(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  integer(c_int64_t) function sgc_search_variable_count(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  integer(c_int64_t) function sgc_search_solution(search, capacity, x) bind(c)
    import
    type(c_ptr), value :: search
    integer(c_int64_t), value :: capacity
    real(c_double), intent(inout) :: x(*)
  end function
  integer(c_int64_t) function sgc_search_solution_matrix(search, block, order, matrix, ld) bind(c)
    import
    type(c_ptr), value :: search
    integer(c_int64_t), value :: block, order, ld
    real(c_double), intent(inout) :: matrix(*)
  end function
  real(c_double) function sgc_search_solution_value(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  real(c_double) function sgc_search_solution_violation(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
  integer(c_int64_t) function sgc_search_note_count(search) bind(c)
    import
    type(c_ptr), value :: search
  end function
end interface
