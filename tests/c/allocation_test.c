/* This fails each allocation of a small job in turn, in sgcut, CHOLMOD, GLPK and the C++ runtime
 * alike. */
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <sgcut/sgcut.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

/* CMocka needs the headers above. */
#include <cmocka.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): these are glibc's own names for its allocator. */
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* block, size_t size);
void __libc_free(void* block);
/* NOLINTEND(bugprone-reserved-identifier) */

/* A search's thread allocates beside its caller, so these change atomically while a job runs. */
static long countdown = -1;
static long live = 0;
/* GLPK loses a block that it could not enlarge, since it unlinks that before it asks. */
static long unmoved = 0;

static int fails(void) { return __atomic_fetch_sub(&countdown, 1, __ATOMIC_RELAXED) == 0; }

static void* counted(void* block) {
  __atomic_fetch_add(&live, block != NULL, __ATOMIC_RELAXED);
  return block;
}

void* malloc(size_t size) { return fails() ? NULL : counted(__libc_malloc(size)); }

void* calloc(size_t count, size_t size) {
  return fails() ? NULL : counted(__libc_calloc(count, size));
}

void* realloc(void* block, size_t size) {
  if (block == NULL) return malloc(size);
  if (!fails()) return __libc_realloc(block, size);
  unmoved = 1;
  return NULL;
}

void free(void* block) {
  __atomic_fetch_sub(&live, block != NULL, __ATOMIC_RELAXED);
  __libc_free(block);
}

/* The value of seeds/sdpa is 1.75 sqrt(2). */
static void run_solver(const void* method, long failing) {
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

/* Each of these files is a maximisation with this optimum. */
typedef struct {
  const char* path;
  const char* nodes;
  const char* kind;
  double optimum;
} SearchJob;

static void run_search(const void* setting, long failing) {
  const SearchJob* job = setting;
  const int has_stored_trees = strcmp(job->path, STORED "/field.lp") == 0;
  sgc_reader* reader = NULL;
  sgc_problem* problem = NULL;
  sgc_search* search = NULL;
  sgc_status status = SGC_STATUS_UNSOLVED;
  countdown = failing;
  sgc_error error = sgc_reader_create(&reader);
  if (!error && strstr(job->path, ".csv")) error = sgc_reader_set_option(reader, "sparsity", "2");
  if (!error) error = sgc_reader_read_problem(reader, job->path, &problem);
  if (!error) error = sgc_search_create(problem, &search);
  if (!error) error = sgc_search_set_option(search, "max-nodes", "2");
  if (!error) error = sgc_search_set_option(search, "nodes", job->nodes);
  if (!error) error = sgc_search_solve(search, &status);
  if (!error) error = sgc_search_write_certificate(search, "/dev/null");
  if (!error && has_stored_trees) error = sgc_search_merge(search, SEEDS "/tree");
  if (!error && has_stored_trees) error = sgc_search_merge(search, SEEDS "/proof");
  const long left = countdown;
  countdown = -1;

  if (left >= 0) assert_string_equal(sgc_search_node_kind(search), job->kind);
  if (error != SGC_OK) assert_int_equal(error, SGC_ERROR_MEMORY);
  if (search != NULL) {
    assert_false(sgc_search_bound(search) < job->optimum);
    assert_int_equal(sgc_search_set_option(search, "max-nodes", "none"), SGC_OK);
    assert_int_equal(sgc_search_solve(search, &status), SGC_OK);
    assert_int_equal(status, SGC_STATUS_OPTIMAL);
    assert_true(sgc_search_bound(search) >= job->optimum);
    assert_true(sgc_search_bound(search) <= 1.0002 * job->optimum);
  }
  sgc_search_free(search);
  sgc_problem_free(problem);
  sgc_reader_free(reader);
  countdown = left;
}

/* This reads and writes programs, and finds the dual value of the first row of convex.lp. */
static void run_program(const void* path, long failing) {
  const double optimum[] = {1.5, 0.5};
  double rows[2], bounds[2];
  sgc_reader* reader = NULL;
  sgc_program* other = NULL;
  sgc_program* convex = NULL;
  countdown = failing;
  sgc_error error = sgc_reader_create(&reader);
  if (!error) error = sgc_reader_read_program(reader, path, &other);
  if (!error) error = sgc_program_write(other, "/dev/null");
  if (!error) error = sgc_reader_read_program(reader, MODELS "/convex.lp", &convex);
  if (!error) error = sgc_program_duals(convex, 2, optimum, 2, rows, bounds);
  const long left = countdown;
  countdown = -1;

  if (error != SGC_OK) assert_int_equal(error, SGC_ERROR_MEMORY);
  if (error == SGC_OK) assert_true(fabs(rows[0] - 1) < 1e-6);
  sgc_program_free(convex);
  sgc_program_free(other);
  sgc_reader_free(reader);
  countdown = left;
}

static void fail_each_allocation(void (*run_job)(const void*, long), const void* setting) {
  const long many = 1000000;
  run_job(setting, many); /* also lets the runtime make what it keeps for good */
  run_job(setting, many);
  const long count = many - countdown;
  for (long failing = 0; failing < count; ++failing) {
    const long before = live;
    unmoved = 0;
    run_job(setting, failing);
    countdown = -1;
    assert_in_range(live, before, before + unmoved);
  }
  printf("%ld allocations failed in turn\n", count);
  assert_true(count > 100);
}

static void* wait_for_gate(void* gate) {
  pthread_mutex_lock(gate);
  pthread_mutex_unlock(gate);
  return NULL;
}

/* The runtime keeps a block for each thread that has ever run beside the others. */
static void start_threads_once(void) {
  pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;
  pthread_t threads[3];
  pthread_mutex_lock(&gate);
  for (int k = 0; k < 3; ++k) pthread_create(&threads[k], NULL, wait_for_gate, &gate);
  pthread_mutex_unlock(&gate);
  for (int k = 0; k < 3; ++k) pthread_join(threads[k], NULL);
}

static void solver_survives(void** method) { fail_each_allocation(run_solver, *method); }
static void search_survives(void** job) { fail_each_allocation(run_search, *job); }
static void program_survives(void** path) { fail_each_allocation(run_program, *path); }

int main(void) {
  SearchJob semidefinite = {STORED "/field.lp", "semidefinite", "semidefinite", 8.0625};
  SearchJob linear = {STORED "/field.lp", "linear", "linear", 8.0625};
  SearchJob choices = {SEEDS "/lp-choices", "linear", "linear", 25};
  SearchJob cycles = {SEEDS "/graph", "auto", "cycle", 6.5};
  SearchJob convex = {MODELS "/convex.lp", "auto", "convex", 4.5};
  SearchJob selection = {MODELS "/selection.lp", "auto", "support", 4};
  SearchJob component = {MODELS "/component.csv", "auto", "support", 6};
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(solver_survives, "proximal"),
      cmocka_unit_test_prestate(solver_survives, "kelley"),
      cmocka_unit_test_prestate(solver_survives, "interior"),
      cmocka_unit_test_prestate(search_survives, &semidefinite),
      cmocka_unit_test_prestate(search_survives, &linear),
      cmocka_unit_test_prestate(search_survives, &choices),
      cmocka_unit_test_prestate(search_survives, &cycles),
      cmocka_unit_test_prestate(search_survives, &convex),
      cmocka_unit_test_prestate(search_survives, &selection),
      cmocka_unit_test_prestate(search_survives, &component),
      cmocka_unit_test_prestate(program_survives, SEEDS "/nl"),
      cmocka_unit_test_prestate(program_survives, SEEDS "/mps-choices"),
  };
  sgc_set_blas_threads(1);
  start_threads_once();
  return cmocka_run_group_tests(tests, NULL, NULL);
}
