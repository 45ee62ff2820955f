! Texts of different lengths, fetched by two threads at once.
program threads
  use sgcut
  implicit none
  character(*), parameter :: names(0:1) = [character(15) :: 'running', 'iteration_limit']
  integer(sgc_int), parameter :: statuses(0:1) = [SGC_STATUS_RUNNING, SGC_STATUS_ITERATION_LIMIT]
  integer :: thread, round, wrong

  wrong = 0
  !$omp parallel do num_threads(2) private(round) reduction(+:wrong)
  do thread = 0, 1
    do round = 1, 2000000
      if (sgc_status_name(statuses(thread)) // '.' /= trim(names(thread)) // '.') wrong = wrong + 1
    end do
  end do
  if (wrong > 0) error stop 'a text had the length of another thread''s'
  if (len(sgc_status_name(-1_sgc_int)) /= 0) error stop 'NULL is the empty string'
end program
