! The functions of choices.h.
interface
  integer(c_int64_t) function sgc_program_add_indicator(program, binary, value, count, &
      variables, values, lower, upper) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: binary, value, count
    integer(c_int64_t), intent(in) :: variables(*)
    real(c_double), intent(in) :: values(*)
    real(c_double), value :: lower, upper
  end function
  integer(c_int64_t) function sgc_program_add_sos(program, type, count, variables) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: type, count
    integer(c_int64_t), intent(in) :: variables(*)
  end function
  integer(c_int64_t) function sgc_program_add_cardinality(program, count, variables, limit) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: count, limit
    integer(c_int64_t), intent(in) :: variables(*)
  end function
  integer(c_int64_t) function sgc_program_choice_count(program) bind(c)
    import
    type(c_ptr), value :: program
  end function
  integer(c_int64_t) function sgc_program_choice_type(program, choice) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: choice
  end function
  integer(c_int64_t) function sgc_program_choice_size(program, choice) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: choice
  end function
  integer(c_int64_t) function sgc_program_choice_set(program, choice, capacity, variables, &
      limit) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: choice, capacity
    integer(c_int64_t), intent(inout) :: variables(*)
    integer(c_int64_t), intent(out) :: limit
  end function
  integer(c_int64_t) function sgc_program_choice_indicator(program, choice, binary, value, &
      capacity, variables, values, lower, upper) bind(c)
    import
    type(c_ptr), value :: program
    integer(c_int64_t), value :: choice, capacity
    integer(c_int64_t), intent(out) :: binary, value
    integer(c_int64_t), intent(inout) :: variables(*)
    real(c_double), intent(inout) :: values(*)
    real(c_double), intent(out) :: lower, upper
  end function
end interface
