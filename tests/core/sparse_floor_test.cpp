// These tests cover proofs by sparse Cholesky, against spectra that are known.
#include "linalg/sparse_floor.hpp"

#include <gtest/gtest.h>
#include <string>

#include "linalg/eigen.hpp"
#include "methods/diagonal_proof.hpp"

namespace sgc {
namespace {

SparseSymmetric path_matrix(Index n, double diagonal) {
  SparseSymmetric matrix;
  for (Index j = 0; j < n; ++j) {
    if (j > 0) matrix.add(j - 1, 1);
    matrix.add(j, diagonal);
    matrix.end_column();
  }
  return matrix;
}

// This matrix has fill enough for a supernode of several panels.
TEST(SparseFloor, CholeskyPassesJustBelowTheLeastEigenvalueAndFailsJustAbove) {
  constexpr Index n = 900;
  Random random(1);
  SparseSymmetric matrix;
  Matrix dense(n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i <= j; ++i) {
      if (i == j || random.uniform() < 0.012)
        matrix.add(i, dense(i, j) = dense(j, i) = random.normal());
    }
    matrix.end_column();
  }
  SymmetricEigen eigen;
  eigen.reduce(dense);
  const double least = eigen.least();
  const SparseCholesky cholesky(matrix);
  EXPECT_TRUE(cholesky.succeeds(matrix, least - 1e-10, Deadline()));
  EXPECT_FALSE(cholesky.succeeds(matrix, least + 1e-10, Deadline()));
  SparseFloor floor;
  EXPECT_NEAR(floor.prove(matrix, least - 1e-10, Effort::guess), least, 1e-8);
  EXPECT_LT(floor.prove(matrix, least + 1e-3, Effort::guess), least - 1);
  EXPECT_NEAR(floor.prove(matrix, least + 1e-3), least, 1e-8);
}

TEST(SparseFloor, AnEntryOutsideTheAnalysedPatternIsAnError) {
  SparseSymmetric matrix = path_matrix(400, 3);
  const SparseCholesky cholesky(matrix);
  matrix.rows[matrix.starts[300]] = 5;
  EXPECT_THROW(cholesky.succeeds(matrix, 0, Deadline()), Error);
}

TEST(SparseFloor, PastTheDenseLimitItSearchesBelowAFailedGuess) {
  SparseSymmetric matrix = path_matrix(20'000, 2);
  matrix.values[0] = 0.5;  // which gives the eigenvalue 2 − 1.5 − 1 / 1.5
  const double floor = SparseFloor().prove(matrix, 0);
  EXPECT_LE(floor, -1.0 / 6);
  EXPECT_GE(floor, -1.5 / 6);
}

// These are triangles in a ring, each joined to the next by one edge. An optimum has the value −1.5
// on each triangle and −1 on each other edge, where dominance gives only −3 and −1.
TEST(SparseFloor, PiecesProveMostOfWhatTheWholeWould) {
  constexpr Index triangles = 400;
  Problem problem;
  problem.add_block(3 * triangles);
  for (Index k = 0; k < 3 * triangles; ++k) {
    problem.set_bounds(packed_index(k, k), {1, 1});
    problem.set_cost(packed_index(k, k / 3 * 3 + (k + 1) % 3), 1);
    if (k % 3 == 2) problem.set_cost(packed_index(k, (k + 1) % (3 * triangles)), 1);
  }
  const Deadline none;
  Result result;
  sgc::Run run(problem, nullptr, Options(), result, none);
  const DiagonalForm& form = run.model.structure.diagonal_form.value();
  DiagonalProof proof(run, form);
  proof.by_dominance(none);
  EXPECT_NEAR(result.bound, -4 * triangles, 1e-6);
  Random random(1);
  proof.by_pieces(Sweeps(form, form.couplings, {}, lanes, 1, random), random, none);
  EXPECT_LE(result.bound, -2.5 * triangles);
  EXPECT_GE(result.bound, -2.53 * triangles);
  EXPECT_NE(result.notes.at(0).find("cheaper"), std::string::npos);
}

}  // namespace
}  // namespace sgc
