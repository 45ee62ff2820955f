/* These tests cover the C interface as a C program uses it. */
#include <math.h>
#include <setjmp.h>
#include <sgcut/sgcut.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

/* CMocka needs the headers above. */
#include <cmocka.h>

#define ok(call) assert_int_equal(call, SGC_OK)
#define near(a, b, tolerance) assert_true(fabs((a) - (b)) <= (tolerance))

/* This returns min <C, X> + 2 Y(0, 0) - s + 10, with tr X = 1, Y(0, 0) - s >= 1 and s in [-3, 3]. C
 * has the eigenvalues 1, 3 and 5. */
static sgc_problem* two_blocks_and_a_scalar(void) {
  sgc_problem* problem = NULL;
  ok(sgc_problem_create(&problem));
  ok(sgc_problem_add_block(problem, 3, NULL));
  ok(sgc_problem_add_scalars(problem, 1, -3, 3, NULL));
  ok(sgc_problem_add_block(problem, 1, NULL));
  ok(sgc_problem_set_trace_bound(problem, 1, 50));
  ok(sgc_problem_set_objective(problem, 6, (int64_t[]){0, 0, 0, 0, 1, SGC_SCALAR},
                               (int64_t[]){0, 2, 2, 1, 0, 0}, (int64_t[]){0, 2, 0, 1, 0, 0},
                               (double[]){2, 2, 1, 5, 2, -1}, 10));
  ok(sgc_problem_add_row(problem, 3, (int64_t[]){0, 0, 0}, (int64_t[]){0, 1, 2},
                         (int64_t[]){0, 1, 2}, (double[]){1, 1, 1}, 1, 1, NULL));
  ok(sgc_problem_add_row(problem, 2, (int64_t[]){1, SGC_SCALAR}, (int64_t[]){0, 0},
                         (int64_t[]){0, 0}, (double[]){1, -1}, 1, INFINITY, NULL));
  return problem;
}

static void a_model_is_solved_and_read_back(void** state) {
  (void)state;
  sgc_problem* problem = two_blocks_and_a_scalar();
  sgc_solver* solver = NULL;
  sgc_status status = SGC_STATUS_UNSOLVED;
  ok(sgc_solver_create(problem, &solver));
  sgc_problem_free(problem);
  ok(sgc_solver_set_option(solver, "gap", "1e-8"));
  ok(sgc_solver_solve(solver, &status));
  assert_string_equal(sgc_status_name(status), "optimal");
  assert_true(sgc_solver_bound(solver) <= 12);
  near(sgc_solver_bound(solver), 12, 1e-6);

  double x[3][4] = {{0, 0, 0, 99}};
  double y[2];
  ok(sgc_solver_primal_matrix(solver, 0, 3, &x[0][0], 4));
  near(x[2][0], -0.5, 1e-3);
  near(x[0][3], 99, 0);
  assert_int_equal(sgc_solver_multipliers(solver, 1, y), SGC_ERROR_ARGUMENT);
  ok(sgc_solver_multipliers(solver, 2, y));
  near(y[0], 1, 1e-3);
  near(y[1], 1, 1e-3);
  sgc_solver_free(solver);
}

static int64_t stop_at_once(const sgc_solver* solver, void* bound) {
  *(double*)bound = sgc_solver_bound(solver);
  return 1;
}

static void the_progress_callback_interrupts(void** state) {
  (void)state;
  sgc_problem* problem = two_blocks_and_a_scalar();
  sgc_solver* solver = NULL;
  double seen = NAN;
  ok(sgc_solver_create(problem, &solver));
  ok(sgc_solver_set_progress_callback(solver, stop_at_once, &seen));
  ok(sgc_solver_solve(solver, NULL));
  assert_int_equal(sgc_solver_status(solver), SGC_STATUS_INTERRUPTED);
  assert_true(seen <= 12);
  sgc_solver_free(solver);
  sgc_problem_free(problem);
}

static void a_cut_outlives_its_oracle_and_respects_ld(void** state) {
  (void)state;
  const double point[] = {1, 2, NAN, 2, 1, NAN};
  sgc_gauge* gauge = NULL;
  sgc_oracle* oracle = NULL;
  sgc_cut* cut = NULL;
  int64_t count = 0;
  ok(sgc_gauge_parse("inf", &gauge));
  ok(sgc_oracle_create(gauge, &oracle));
  sgc_gauge_free(gauge);
  ok(sgc_oracle_separate(oracle, 2, point, 3, &count));
  assert_int_equal(count, 1);
  ok(sgc_oracle_cut(oracle, 0, &cut));
  sgc_oracle_free(oracle);

  int64_t columns[3];
  double row[3];
  ok(sgc_cut_doubled_lp_row(cut, 3, columns, row));
  near(row[0], 0.5, 1e-12);
  near(row[1], -1, 1e-12);
  near(sgc_cut_violation(cut), 1, 1e-12);
  sgc_cut_free(cut);
}

static void an_error_names_its_argument_and_clears_the_handle(void** state) {
  sgc_gauge* gauge = (sgc_gauge*)state;
  assert_int_equal(sgc_gauge_create_owl(2, (double[]){1, NAN}, &gauge), SGC_ERROR_ARGUMENT);
  assert_null(gauge);
  assert_non_null(strstr(sgc_last_error(), "weights[1]"));
  assert_string_equal(sgc_error_name(SGC_ERROR_ARGUMENT), "argument");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_model_is_solved_and_read_back),
      cmocka_unit_test(the_progress_callback_interrupts),
      cmocka_unit_test(a_cut_outlives_its_oracle_and_respects_ld),
      cmocka_unit_test(an_error_names_its_argument_and_clears_the_handle),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
