/* The oracle inside GLPK's own branch-and-cut, on a mixed-integer SDP:
 *
 *   max w'z - 3 t  with  t I - sum of z(k) a(k) a(k)' >= 0,  z binary.
 *
 * The matrix is a set of LP columns, tied to z and t by rows, and cuts keep it semidefinite. The
 * answer is checked by trying every z. */
#include <glpk.h>
#include <math.h>
#include <sgcut/sgcut.h>
#include <stdio.h>

enum { ORDER = 3, ENTRIES = 6, ITEMS = 8, FIRST_Z = ENTRIES + 1, T = ENTRIES + ITEMS + 1 };

static const double price = 3;
static const double weights[ITEMS] = {9, 7, 8, 6, 11, 5, 10, 4};
static const double vectors[ITEMS][ORDER] = {{2, 0, 1},  {1, 1, 0}, {0, 2, -1}, {1, -1, 1},
                                             {2, 1, -1}, {0, 1, 1}, {-1, 2, 2}, {1, 0, -1}};

/* X(i, j) with i <= j, where sgc_cut_doubled_lp_row puts it; GLPK counts from 1. */
static int column_of(int i, int j) { return j * (j + 1) / 2 + i + 1; }

static glp_prob* build_model(void) {
  glp_prob* model = glp_create_prob();
  glp_set_obj_dir(model, GLP_MAX);
  glp_add_cols(model, T);
  glp_set_col_bnds(model, T, GLP_LO, 0, 0);
  glp_set_obj_coef(model, T, -price);
  for (int k = 0; k < ITEMS; ++k) {
    glp_set_col_kind(model, FIRST_Z + k, GLP_BV);
    glp_set_obj_coef(model, FIRST_Z + k, weights[k]);
  }
  for (int j = 0; j < ORDER; ++j) {
    for (int i = 0; i <= j; ++i) {
      int columns[ITEMS + 3] = {0, column_of(i, j), T};
      double values[ITEMS + 3] = {0, 1, i == j ? -1 : 0};
      for (int k = 0; k < ITEMS; ++k) {
        columns[3 + k] = FIRST_Z + k;
        values[3 + k] = vectors[k][i] * vectors[k][j];
      }
      const int row = glp_add_rows(model, 1);
      glp_set_mat_row(model, row, ITEMS + 2, columns, values);
      glp_set_row_bnds(model, row, GLP_FX, 0, 0);
      glp_set_col_bnds(model, column_of(i, j), i == j ? GLP_LO : GLP_FR, 0, 0);
    }
  }
  return model;
}

static sgc_error add_cut(glp_prob* model, const sgc_oracle* oracle, int64_t index) {
  sgc_cut* cut = NULL;
  int64_t positions[ENTRIES];
  int columns[ENTRIES + 1];
  double values[ENTRIES + 1];
  sgc_error error = sgc_oracle_cut(oracle, index, &cut);
  if (error == SGC_OK) error = sgc_cut_doubled_lp_row(cut, ENTRIES, positions, values + 1);
  if (error == SGC_OK) {
    const int count = (int)sgc_cut_nonzero_count(cut);
    const int row = glp_add_rows(model, 1);
    for (int k = 0; k < count; ++k) columns[k + 1] = (int)positions[k] + 1;
    glp_set_mat_row(model, row, count, columns, values);
    glp_set_row_bnds(model, row, GLP_LO, 0, 0);
  }
  sgc_cut_free(cut);
  return error;
}

/* GLP_ICUTGEN never fires at an integral point, so the cone is enforced in GLP_IROWGEN. */
static void separate(glp_tree* tree, void* oracle) {
  if (glp_ios_reason(tree) != GLP_IROWGEN) return;
  glp_prob* model = glp_ios_get_prob(tree);
  double point[ORDER][ORDER];
  for (int j = 0; j < ORDER; ++j) {
    for (int i = 0; i <= j; ++i) {
      point[i][j] = point[j][i] = glp_get_col_prim(model, column_of(i, j));
    }
  }
  int64_t count = 0;
  sgc_error error = sgc_oracle_separate(oracle, ORDER, &point[0][0], ORDER, &count);
  for (int64_t k = 0; k < count && error == SGC_OK; ++k) error = add_cut(model, oracle, k);
  if (error != SGC_OK) glp_ios_terminate(tree);
}

/* The best t for each z is the largest eigenvalue of the sum, which the power method finds. */
static double enumerate(void) {
  double best = 0;
  for (int subset = 1; subset < 1 << ITEMS; ++subset) {
    double v[ORDER] = {0.53, 0.31, 0.79};
    double length = 1;
    for (int step = 0; step < 3000; ++step) {
      double image[ORDER] = {0};
      for (int k = 0; k < ITEMS; ++k) {
        const double along = vectors[k][0] * v[0] + vectors[k][1] * v[1] + vectors[k][2] * v[2];
        for (int i = 0; i < ORDER; ++i) image[i] += (subset >> k & 1) * along * vectors[k][i];
      }
      length = hypot(hypot(image[0], image[1]), image[2]);
      for (int i = 0; i < ORDER; ++i) v[i] = image[i] / length;
    }
    double value = -price * length;
    for (int k = 0; k < ITEMS; ++k) value += (subset >> k & 1) * weights[k];
    best = fmax(best, value);
  }
  return best;
}

int main(void) {
  sgc_gauge* gauge = NULL;
  sgc_oracle* oracle = NULL;
  glp_prob* model = build_model();
  glp_iocp settings;
  glp_init_iocp(&settings);
  glp_term_out(GLP_OFF);
  /* The tolerance is above GLPK's own, or a cut could be added for ever. */
  int failed = sgc_gauge_create_lp(2, &gauge) || sgc_oracle_create(gauge, &oracle) ||
               sgc_oracle_set_max_cuts(oracle, ORDER) || sgc_oracle_set_tolerance(oracle, 1e-6);
  settings.cb_func = separate;
  settings.cb_info = oracle;
  settings.sr_heur = GLP_OFF; /* it would accept points without asking the callback */
  failed = failed || glp_simplex(model, NULL) || glp_intopt(model, &settings);
  if (failed) {
    fprintf(stderr, "failed: %s\n", sgc_last_error());
  } else {
    const double expected = enumerate();
    printf("branch-and-cut %.6f, enumeration %.6f\n", glp_mip_obj_val(model), expected);
    failed = fabs(glp_mip_obj_val(model) - expected) > 1e-4;
  }
  glp_delete_prob(model);
  glp_free_env();
  sgc_oracle_free(oracle);
  sgc_gauge_free(gauge);
  return failed;
}
