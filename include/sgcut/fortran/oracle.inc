! The functions of gauge.h, cut.h, oracle.h.

interface
  integer(c_int64_t) function sgc_gauge_create_lp(p, gauge) bind(c)
    import
    real(c_double), value :: p
    type(c_ptr), intent(out) :: gauge
  end function
  integer(c_int64_t) function sgc_gauge_create_ky_fan(k, gauge) bind(c)
    import
    integer(c_int64_t), value :: k
    type(c_ptr), intent(out) :: gauge
  end function
  integer(c_int64_t) function sgc_gauge_create_ky_fan_dual(k, gauge) bind(c)
    import
    integer(c_int64_t), value :: k
    type(c_ptr), intent(out) :: gauge
  end function
  integer(c_int64_t) function sgc_gauge_create_owl(count, weights, gauge) bind(c)
    import
    integer(c_int64_t), value :: count
    real(c_double), intent(in) :: weights(*)
    type(c_ptr), intent(out) :: gauge
  end function
  integer(c_int64_t) function sgc_gauge_create_rank_limited(base, k, gauge) bind(c)
    import
    type(c_ptr), value :: base
    integer(c_int64_t), value :: k
    type(c_ptr), intent(out) :: gauge
  end function
  integer(c_int64_t) function sgc_gauge_create_custom(maximiser, value, release, data, gauge) &
      bind(c)
    import
    type(c_funptr), value :: maximiser, value, release
    type(c_ptr), value :: data
    type(c_ptr), intent(out) :: gauge
  end function
  subroutine sgc_gauge_free(gauge) bind(c)
    import
    type(c_ptr), value :: gauge
  end subroutine
  integer(c_int64_t) function sgc_gauge_value(gauge, count, z, value) bind(c)
    import
    type(c_ptr), value :: gauge
    integer(c_int64_t), value :: count
    real(c_double), intent(in) :: z(*)
    real(c_double), intent(out) :: value
  end function
  integer(c_int64_t) function sgc_gauge_dual(gauge, count, y, dual) bind(c)
    import
    type(c_ptr), value :: gauge
    integer(c_int64_t), value :: count
    real(c_double), intent(in) :: y(*)
    real(c_double), intent(out) :: dual
  end function
  integer(c_int64_t) function sgc_gauge_maximiser(gauge, count, y, z) bind(c)
    import
    type(c_ptr), value :: gauge
    integer(c_int64_t), value :: count
    real(c_double), intent(in) :: y(*)
    real(c_double), intent(inout) :: z(*)
  end function
  integer(c_int64_t) function sgc_gauge_lipschitz(gauge, norm, order, constant) bind(c)
    import
    type(c_ptr), value :: gauge
    integer(c_int64_t), value :: norm, order
    real(c_double), intent(out) :: constant
  end function
  integer(c_int64_t) function sgc_cone_size(width, norm, order, size) bind(c)
    import
    integer(c_int64_t), value :: width, norm, order
    real(c_double), intent(out) :: size
  end function
  integer(c_int64_t) function sgc_gauge_log_termination_bound(gauge, width, norm, order, &
      trace, tolerance, logarithm) bind(c)
    import
    type(c_ptr), value :: gauge
    integer(c_int64_t), value :: width, norm, order
    real(c_double), value :: trace, tolerance
    real(c_double), intent(out) :: logarithm
  end function
  integer(c_int64_t) function sgc_cut_create(order, matrix, ld, cut) bind(c)
    import
    integer(c_int64_t), value :: order, ld
    real(c_double), intent(in) :: matrix(*)
    type(c_ptr), intent(out) :: cut
  end function
  integer(c_int64_t) function sgc_cut_sparsify(cut, threshold, sparse) bind(c)
    import
    type(c_ptr), value :: cut
    real(c_double), value :: threshold
    type(c_ptr), intent(out) :: sparse
  end function
  subroutine sgc_cut_free(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end subroutine
  integer(c_int64_t) function sgc_cut_order(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end function
  integer(c_int64_t) function sgc_cut_rank(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end function
  integer(c_int64_t) function sgc_cut_support_size(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end function
  integer(c_int64_t) function sgc_cut_nonzero_count(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end function
  real(c_double) function sgc_cut_density(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end function
  real(c_double) function sgc_cut_violation(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end function
  real(c_double) function sgc_cut_depth(cut) bind(c)
    import
    type(c_ptr), value :: cut
  end function
  integer(c_int64_t) function sgc_cut_evaluate(cut, order, matrix, ld, value) bind(c)
    import
    type(c_ptr), value :: cut
    integer(c_int64_t), value :: order, ld
    real(c_double), intent(in) :: matrix(*)
    real(c_double), intent(out) :: value
  end function
  integer(c_int64_t) function sgc_cut_support(cut, capacity, indices) bind(c)
    import
    type(c_ptr), value :: cut
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout) :: indices(*)
  end function
  integer(c_int64_t) function sgc_cut_matrix(cut, order, matrix, ld) bind(c)
    import
    type(c_ptr), value :: cut
    integer(c_int64_t), value :: order, ld
    real(c_double), intent(inout) :: matrix(*)
  end function
  integer(c_int64_t) function sgc_cut_triplets(cut, capacity, i, j, values) bind(c)
    import
    type(c_ptr), value :: cut
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout) :: i(*), j(*)
    real(c_double), intent(inout) :: values(*)
  end function
  integer(c_int64_t) function sgc_cut_doubled_lp_row(cut, capacity, columns, coefficients) &
      bind(c)
    import
    type(c_ptr), value :: cut
    integer(c_int64_t), value :: capacity
    integer(c_int64_t), intent(inout) :: columns(*)
    real(c_double), intent(inout) :: coefficients(*)
  end function
  integer(c_int64_t) function sgc_cut_factor(cut, order, rank, factor, ld) bind(c)
    import
    type(c_ptr), value :: cut
    integer(c_int64_t), value :: order, rank, ld
    real(c_double), intent(inout) :: factor(*)
  end function
  integer(c_int64_t) function sgc_cut_set_create(set) bind(c)
    import
    type(c_ptr), intent(out) :: set
  end function
  subroutine sgc_cut_set_free(set) bind(c)
    import
    type(c_ptr), value :: set
  end subroutine
  integer(c_int64_t) function sgc_cut_set_add(set, block, cut) bind(c)
    import
    type(c_ptr), value :: set, cut
    integer(c_int64_t), value :: block
  end function
  integer(c_int64_t) function sgc_cut_set_size(set) bind(c)
    import
    type(c_ptr), value :: set
  end function
  integer(c_int64_t) function sgc_cut_set_block(set, index) bind(c)
    import
    type(c_ptr), value :: set
    integer(c_int64_t), value :: index
  end function
  integer(c_int64_t) function sgc_cut_set_cut(set, index, cut) bind(c)
    import
    type(c_ptr), value :: set
    integer(c_int64_t), value :: index
    type(c_ptr), intent(out) :: cut
  end function
  integer(c_int64_t) function sgc_oracle_create(gauge, oracle) bind(c)
    import
    type(c_ptr), value :: gauge
    type(c_ptr), intent(out) :: oracle
  end function
  subroutine sgc_oracle_free(oracle) bind(c)
    import
    type(c_ptr), value :: oracle
  end subroutine
  integer(c_int64_t) function sgc_oracle_set_rank(oracle, rank) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: rank
  end function
  integer(c_int64_t) function sgc_oracle_set_rank_window(oracle, share) bind(c)
    import
    type(c_ptr), value :: oracle
    real(c_double), value :: share
  end function
  integer(c_int64_t) function sgc_oracle_set_rank_random(oracle, count, ranks) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: ranks(*)
  end function
  integer(c_int64_t) function sgc_oracle_set_seed(oracle, seed) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: seed
  end function
  integer(c_int64_t) function sgc_oracle_set_support(oracle, count, indices) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: indices(*)
  end function
  integer(c_int64_t) function sgc_oracle_set_max_support(oracle, size) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: size
  end function
  integer(c_int64_t) function sgc_oracle_set_pattern(oracle, count, i, j) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: count
    integer(c_int64_t), intent(in) :: i(*), j(*)
  end function
  integer(c_int64_t) function sgc_oracle_set_cone(oracle, project, release, data) bind(c)
    import
    type(c_ptr), value :: oracle, data
    type(c_funptr), value :: project, release
  end function
  integer(c_int64_t) function sgc_oracle_clear_restriction(oracle) bind(c)
    import
    type(c_ptr), value :: oracle
  end function
  integer(c_int64_t) function sgc_oracle_set_max_cuts(oracle, count) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: count
  end function
  integer(c_int64_t) function sgc_oracle_set_tolerance(oracle, tolerance) bind(c)
    import
    type(c_ptr), value :: oracle
    real(c_double), value :: tolerance
  end function
  integer(c_int64_t) function sgc_oracle_separate(oracle, order, matrix, ld, cut_count) &
      bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: order, ld
    real(c_double), intent(in) :: matrix(*)
    integer(c_int64_t), intent(out) :: cut_count
  end function
  integer(c_int64_t) function sgc_oracle_cut(oracle, index, cut) bind(c)
    import
    type(c_ptr), value :: oracle
    integer(c_int64_t), value :: index
    type(c_ptr), intent(out) :: cut
  end function
  real(c_double) function sgc_oracle_value(oracle) bind(c)
    import
    type(c_ptr), value :: oracle
  end function
  integer(c_int64_t) function sgc_oracle_is_exact(oracle) bind(c)
    import
    type(c_ptr), value :: oracle
  end function
  integer(c_int64_t) function sgc_oracle_used_warm_start(oracle) bind(c)
    import
    type(c_ptr), value :: oracle
  end function
end interface
