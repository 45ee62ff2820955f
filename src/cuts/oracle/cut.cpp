#include "cuts/oracle/cut.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "linalg/blas.hpp"
#include "linalg/eigen.hpp"
#include "linalg/eigenvalue_floor.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_floor.hpp"

namespace sgc {
namespace {

// An imported matrix may be indefinite by this much of its norm, which rounding explains.
constexpr double import_tolerance = 1e-9;
// A table finds an index in the support faster than a search, and may be this much longer than it.
constexpr Index most_positions_per_index = 100;

double add_upwards(double a, double b) { return b == 0 ? a : std::nextafter(a + b, infinity); }

// This refuses an imported matrix whose floor is further below 0 than rounding explains, and
// returns the floor to shift it by.
double forgiven(double floor, double size) {
  if (!(-floor <= import_tolerance * size)) {
    fail(SGC_ERROR_CERTIFICATE,
         "the cut is not valid: its matrix is not positive semidefinite (an eigenvalue may be "
         "{:.3g})",
         floor);
  }
  return std::min(floor, 0.0);
}

}  // namespace

Support full_support(Index order) {
  Support support(order);
  std::iota(support.begin(), support.end(), 0);
  return support;
}

Support nonzero_rows(const Matrix& matrix) {
  Support support;
  for (Index j = 0; j < matrix.columns(); ++j) {
    if (std::ranges::any_of(matrix.column(j), [](double x) { return x != 0; })) {
      support.push_back(j);
    }
  }
  return support;
}

Cut::Cut(Index order, Support support) : Cut(order, std::move(support), {{}, {}, {}}) {
  packed_.resize(packed_size(std::ssize(support_)));
}

Cut::Cut(Index order, Support support, SparseSymmetric part)
    : order_(order),
      support_(std::move(support)),
      packed_(std::move(part.values)),
      starts_(std::move(part.starts)),
      rows_(std::move(part.rows)) {
  if (order > most_positions_per_index * std::ssize(support_)) return;
  positions_.assign(order, -1);
  for (Index k = 0; k < std::ssize(support_); ++k) positions_[support_[k]] = k;
}

Index Cut::search_support(Index i) const {
  const auto found = std::ranges::lower_bound(support_, i);
  return found != support_.end() && *found == i ? found - support_.begin() : -1;
}

double Cut::sparse_entry(Index a, Index b) const {
  const auto row = std::lower_bound(rows_.begin() + starts_[b], rows_.begin() + starts_[b + 1], a);
  return *row == a ? packed_[row - rows_.begin()] : 0;
}

void Cut::finish() {
  if (first_not_finite(packed_) >= 0) fail(SGC_ERROR_NUMERICAL, "a cut's coefficients overflowed");
  Vector diagonals(support_.size());
  for (Index k = 0; k < std::ssize(support_); ++k) diagonals[k] = diagonal(k);
  const double triangle = norm(packed_);
  const double share = triangle > 0 ? norm(diagonals) / triangle : 0;
  norm_ = triangle * std::sqrt(2 - share * share);
}

// Rounding moves Sᵢⱼ by at most (rank + 2) ε √(Sᵢᵢ Sⱼⱼ), and such an error is outweighed by m times
// as much on the diagonal.
Cut Cut::from_factor(Index order, const Support& support, const Matrix& factor) {
  Support rows;
  Support used;
  for (Index i = 0; i < factor.rows(); ++i) {
    Index k = 0;
    while (k < factor.columns() && factor(i, k) == 0) ++k;
    if (k == factor.columns()) continue;
    rows.push_back(i);
    used.push_back(support[i]);
  }
  const Index m = std::ssize(rows);
  Cut cut(order, std::move(used));
  cut.factor_.resize(m, factor.columns());
  for (Index k = 0; k < factor.columns(); ++k) {
    for (Index i = 0; i < m; ++i) cut.factor_(i, k) = factor(rows[i], k);
  }
  if (factor.columns() == 1) {  // This common case needs no square workspace.
    for (Index j = 0; j < m; ++j) {
      add_scaled(cut.factor_(j, 0), cut.factor_.column(0).first(j + 1),
                 MutableView(cut.packed_).subspan(packed_size(j)));
    }
  } else {
    Matrix product;
    outer_product(cut.factor_, product);
    pack(product, 1, cut.packed_);
  }
  const double operations = real(m) * real(factor.columns() + 2);
  for (Index k = 0; m > 1 && k < m; ++k) {
    cut.diagonal(k) = add_upwards(cut.diagonal(k),
                                  operations * (1.01 * epsilon * cut.diagonal(k) + 2 * underflow));
  }
  cut.finish();
  return cut;
}

Cut Cut::shifted(double floor) && {
  for (Index k = 0; k < std::ssize(support_); ++k) diagonal(k) = add_upwards(diagonal(k), -floor);
  finish();
  return std::move(*this);
}

Cut Cut::from_shifted(Index order, Support support, const Matrix& part, double floor) {
  Cut cut(order, std::move(support));
  pack(part, 1, cut.packed_);
  return std::move(cut).shifted(floor);
}

Cut Cut::from_shifted(Index order, Support support, SparseSymmetric part, double floor) {
  return Cut(order, std::move(support), std::move(part)).shifted(floor);
}

Cut Cut::checked(const Matrix& matrix) {
  Support support = nonzero_rows(matrix);
  Matrix part;
  principal_submatrix(matrix, support, part);
  return checked(matrix.rows(), std::move(support), part);
}

Cut Cut::checked(Index order, Support support, const Matrix& part) {
  const double floor = forgiven(EigenvalueFloor().prove(part), norm(part.values()));
  return from_shifted(order, std::move(support), part, floor);
}

Cut Cut::checked(Index order, Support support, SparseSymmetric part) {
  const double size = norm(part.values);
  SparseFloor prover;
  double floor = prover.prove(part, 0, Effort::guess);
  // Cholesky's method fails on a singular matrix.
  if (floor < -import_tolerance * size) floor = prover.prove(part, -0.01 * import_tolerance * size);
  return from_shifted(order, std::move(support), std::move(part), forgiven(floor, size));
}

Cut Cut::unchecked(const Matrix& matrix) {
  Cut cut(matrix.rows(), nonzero_rows(matrix));
  Matrix part;
  principal_submatrix(matrix, cut.support_, part);
  pack(part, 1, cut.packed_);
  cut.semidefinite_ = false;
  cut.finish();
  return cut;
}

// Dropping s adds [|s| −s; −s |s|], which is positive semidefinite.
Cut Cut::sparsified(double threshold) const {
  if (!semidefinite_)
    fail(SGC_ERROR_STATE, "a cut from the caller's own cone cannot be sparsified");
  Cut cut(order(), support_, {starts_, rows_, packed_});
  const double least_kept = threshold * max_abs(packed_);
  const Index m = std::ssize(support_);
  Vector dropped(m);
  for_each_stored([&](Index a, Index b, Index k) {
    if (a == b || std::abs(packed_[k]) >= least_kept) return;
    for (const Index end : {a, b}) dropped[end] += std::abs(packed_[k]);
    cut.packed_[k] = 0;
  });
  for (Index k = 0; k < m; ++k) {
    cut.diagonal(k) = add_upwards(cut.diagonal(k), dropped[k] * (1 + real(m + 2) * epsilon));
  }
  cut.finish();
  return cut;
}

Matrix Cut::matrix() const {
  limits::check(order(), limits::order, "the order of a dense matrix");
  Matrix result(order(), order());
  for_each([&](Index i, Index j, double value) { result(i, j) = value; });
  mirror(result);
  return result;
}

CutPtr proved(CutPtr cut) {
  return cut->semidefinite() ? std::move(cut)
                             : std::make_shared<const Cut>(Cut::checked(cut->matrix()));
}

void Cut::measure(const Matrix& point) { violation_ = -evaluate(point); }

double Cut::evaluate(const Matrix& point) const {
  double sum = 0;
  if (is_sparse()) {
    for_each(
        [&](Index i, Index j, double value) { sum += (i == j ? 1 : 2) * value * point(i, j); });
    return sum;
  }
  const bool whole = std::ssize(support_) == order();
  for (Index b = 0; b < std::ssize(support_); ++b) {
    const View values = View(packed_).subspan(packed_size(b), b + 1);
    const View column = point.column(support_[b]);
    double above = whole ? dot(values.first(b), column) : 0;
    for (Index a = 0; !whole && a < b; ++a) above += values[a] * column[support_[a]];
    sum += 2 * above + values[b] * column[support_[b]];
  }
  return sum;
}

double Cut::evaluate(View packed) const {
  double sum = 0;
  if (std::ssize(support_) == order() && !is_sparse()) {
    for (Index k = 0; k < order(); ++k) {
      sum += packed_[packed_index(k, k)] * packed[packed_index(k, k)];
    }
    return 2 * dot(packed_, packed) - sum;
  }
  for_each([&](Index i, Index j, double value) {
    sum += (i == j ? value : 2 * value) * packed[packed_size(j) + i];
  });
  return sum;
}

Index Cut::nonzeros() const { return std::ssize(packed_) - std::ranges::count(packed_, 0.0); }

double Cut::density() const {
  Index count = 0;
  for_each([&](Index i, Index j, double) { count += i == j ? 1 : 2; });
  return real(count) / real(order() * order());
}

Matrix Cut::factor() const {
  if (factor_.columns() > 0 || support_.empty()) return factor_;
  if (!semidefinite_) fail(SGC_ERROR_STATE, "a cut from the caller's own cone has no factor");
  const Index m = std::ssize(support_);
  limits::check(m, limits::order, "the order of a dense matrix");
  Matrix matrix(m, m);
  for_each_stored([&](Index a, Index b, Index k) { matrix(a, b) = matrix(b, a) = packed_[k]; });
  return positive_factor(std::move(matrix));
}

}  // namespace sgc
