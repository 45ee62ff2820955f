/* This file implements a gauge of one's own: phi(z) = max(|z|_inf, |z|_1 / 2.5), whose separators
 * put a weight of 1 on the two least eigenvalues and 0.5 on the third. */
#include <math.h>
#include <sgcut/sgcut.h>
#include <stdio.h>

/* y arrives positive and sorted, largest first, and z as zeros. */
static int64_t maximiser(int64_t count, const double* y, double* z, double* dual, void* data) {
  double budget = *(const double*)data;
  *dual = 0;
  for (int64_t k = 0; k < count; ++k) {
    z[k] = fmin(budget, 1);
    budget -= z[k];
    *dual += y[k] * z[k];
  }
  return 0;
}

int main(void) {
  /* Its eigenvalues are -4, -2, -1 and 3. */
  const double point[] = {-3, 1, 0, 0, 1, -3, 0, 0, 0, 0, 1, 2, 0, 0, 2, 1};
  double budget = 2.5;
  sgc_gauge* gauge = NULL;
  sgc_oracle* oracle = NULL;
  sgc_cut* cut = NULL;
  int64_t count = 0;
  int failed = sgc_gauge_create_custom(maximiser, NULL, NULL, &budget, &gauge) ||
               sgc_oracle_create(gauge, &oracle) ||
               sgc_oracle_separate(oracle, 4, point, 4, &count) || sgc_oracle_cut(oracle, 0, &cut);
  if (failed) {
    fprintf(stderr, "%s\n", sgc_last_error());
  } else {
    printf("a cut of rank %d, violated by %g\n", (int)sgc_cut_rank(cut), sgc_cut_violation(cut));
    failed = fabs(sgc_cut_violation(cut) - (4 + 2 + 0.5)) > 1e-9;
  }
  sgc_cut_free(cut);
  sgc_oracle_free(oracle);
  sgc_gauge_free(gauge);
  return failed;
}
