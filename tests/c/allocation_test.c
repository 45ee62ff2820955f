/* Fails each allocation of a small job in turn, in sgcut, CHOLMOD, GLPK and the C++ runtime alike.
 */
#include <math.h>
#include <setjmp.h>
#include <sgcut/sgcut.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

/* CMocka needs the headers above. */
#include <cmocka.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): these are glibc's own names for its allocator. */
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* block, size_t size);
void __libc_free(void* block);
/* NOLINTEND(bugprone-reserved-identifier) */

/* GLPK's thread runs only while the caller waits for it, so plain counters will do. */
static long countdown = -1;
static long live = 0;

static void* counted(void* block) {
  live += block != NULL;
  return block;
}

void* malloc(size_t size) { return countdown-- == 0 ? NULL : counted(__libc_malloc(size)); }

void* calloc(size_t count, size_t size) {
  return countdown-- == 0 ? NULL : counted(__libc_calloc(count, size));
}

void* realloc(void* block, size_t size) {
  if (block == NULL) return malloc(size);
  return countdown-- == 0 ? NULL : __libc_realloc(block, size);
}

void free(void* block) {
  live -= block != NULL;
  __libc_free(block);
}

/* The value of seeds/sdpa is 1.75 sqrt(2). */
static void run_solver(const char* method, long failing) {
  sgc_reader* reader = NULL;
  sgc_problem* problem = NULL;
  sgc_solver* solver = NULL;
  sgc_solver* clone = NULL;
  sgc_lp* lp = NULL;
  sgc_status status = SGC_STATUS_UNSOLVED;
  countdown = failing;
  sgc_error error = sgc_reader_create(&reader);
  if (!error) error = sgc_reader_read_problem(reader, SEEDS "/sdpa", &problem);
  if (!error) error = sgc_solver_create(problem, &solver);
  if (!error) error = sgc_solver_set_option(solver, "method", method);
  if (!error) error = sgc_solver_solve(solver, &status);
  if (!error) error = sgc_solver_clone(solver, &clone);
  if (!error) error = sgc_solver_write_certificate(solver, "/dev/null");
  if (!error) error = sgc_lp_create(solver, &lp);
  if (!error) error = sgc_lp_solve(lp, INFINITY, &status);
  const long left = countdown;
  countdown = -1;

  /* A failure inside GLPK is retried, so not every one shows. */
  if (error != SGC_OK) assert_int_equal(error, SGC_ERROR_MEMORY);
  if (solver != NULL) {
    assert_false(sgc_solver_bound(solver) < 1.75 * sqrt(2));
    assert_int_equal(sgc_solver_solve(solver, &status), SGC_OK);
    assert_int_equal(status, SGC_STATUS_OPTIMAL);
    assert_true(sgc_solver_bound(solver) >= 1.75 * sqrt(2) && sgc_solver_bound(solver) <= 2.476);
  }
  sgc_lp_free(lp);
  sgc_solver_free(clone);
  sgc_solver_free(solver);
  sgc_problem_free(problem);
  sgc_reader_free(reader);
  countdown = left;
}

/* The optimum of field.lp is 8.0625. */
static void run_search(const char* nodes, long failing) {
  sgc_reader* reader = NULL;
  sgc_problem* problem = NULL;
  sgc_search* search = NULL;
  sgc_status status = SGC_STATUS_UNSOLVED;
  countdown = failing;
  sgc_error error = sgc_reader_create(&reader);
  if (!error) error = sgc_reader_read_problem(reader, STORED "/field.lp", &problem);
  if (!error) error = sgc_search_create(problem, &search);
  if (!error) error = sgc_search_set_option(search, "max-nodes", nodes);
  if (!error) error = sgc_search_solve(search, &status);
  if (!error) error = sgc_search_write_certificate(search, "/dev/null");
  if (!error) error = sgc_search_merge(search, SEEDS "/tree");
  if (!error) error = sgc_search_merge(search, SEEDS "/proof");
  const long left = countdown;
  countdown = -1;

  if (error != SGC_OK) assert_int_equal(error, SGC_ERROR_MEMORY);
  if (search != NULL) {
    assert_false(sgc_search_bound(search) < 8.0625);
    assert_int_equal(sgc_search_set_option(search, "max-nodes", "none"), SGC_OK);
    assert_int_equal(sgc_search_solve(search, &status), SGC_OK);
    assert_int_equal(status, SGC_STATUS_OPTIMAL);
    assert_true(sgc_search_bound(search) >= 8.0625 && sgc_search_bound(search) <= 8.064);
  }
  sgc_search_free(search);
  sgc_problem_free(problem);
  sgc_reader_free(reader);
  countdown = left;
}

static void fail_each_allocation(void (*run_job)(const char*, long), const char* setting) {
  const long many = 1000000;
  run_job(setting, many); /* also lets the runtime make what it keeps for good */
  run_job(setting, many);
  const long count = many - countdown;
  for (long failing = 0; failing < count; ++failing) {
    const long before = live;
    run_job(setting, failing);
    countdown = -1;
    assert_int_equal(live, before);
  }
  printf("%ld allocations failed in turn\n", count);
  assert_true(count > 100);
}

static void solver_survives(void** method) { fail_each_allocation(run_solver, *method); }
static void search_survives(void** nodes) { fail_each_allocation(run_search, *nodes); }

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(solver_survives, "proximal"),
      cmocka_unit_test_prestate(solver_survives, "kelley"),
      cmocka_unit_test_prestate(search_survives, "2"),
  };
  sgc_set_blas_threads(1);
  return cmocka_run_group_tests(tests, NULL, NULL);
}
