#include "relax/linear/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc::linear {
namespace {

// A form with more variables would give the master too many dense rows.
constexpr Index most_factorised = 600;
// What elimination leaves counts as zero below this share of what was there.
constexpr double left_by_rounding = 1e-10;
// A covariance that was rounded is convex once its diagonal is raised by one of these shares.
constexpr double convexifying_shifts[] = {0, 1e-7, 1e-5, 1e-4, 1e-3};

// This holds the matrix of a polynomial in (x, 1), and takes squares out of it one by one.
class Elimination {
 public:
  Elimination(std::vector<Index> variables, const Form& form, double sign, double constant)
      : variables_(std::move(variables)),
        last_(std::ssize(variables_)),
        rest_(last_ + 1, last_ + 1),
        sizes_(last_ + 1) {
    rest_(last_, last_) = constant;
    for (const auto& [i, j, value] : form) {
      const Index a = i == Monomial::none ? last_ : place_in(variables_, i);
      const Index b = place_in(variables_, j);
      rest_(a, b) = rest_(b, a) = sign * value / (a == b ? 1 : 2);
    }
    for (Index k = 0; k <= last_; ++k) {
      for (Index other = 0; other <= last_ && rest_(k, k) == 0; ++other)
        sizes_[k] = std::max(sizes_[k], std::abs(rest_(other, k)));
      sizes_[k] = std::sqrt(std::max(sizes_[k], std::abs(rest_(k, k))));
    }
  }

  bool exact() const { return exact_; }

  // The largest pivot goes first, and the constant last.
  void take_squares(std::vector<WeightedSquare>& squares) {
    for (;;) {
      Index pivot = -1;
      for (Index k = 0; k <= last_; ++k) {
        const bool better = pivot < 0 || (k < last_ && share(k, k) > share(pivot, pivot));
        if (share(k, k) > left_by_rounding && better) pivot = k;
      }
      if (pivot < 0) return;
      const double weight = rest_(pivot, pivot);
      const Vector form = column(pivot, weight);
      squares.push_back({weight, affine(form)});
      subtract(column(pivot, 1), form);
      clear(pivot);
    }
  }

  // This takes out −y z, by a negative pivot or else by one off the diagonal.
  bool take_product(Cone& cone) {
    Entry pivot = largest_entry();
    for (Index k = 0; k <= last_; ++k) {
      if (share(k, k) < -left_by_rounding && (pivot.i != pivot.j || k < last_)) pivot = {k, k};
    }
    if (std::abs(share(pivot.i, pivot.j)) <= left_by_rounding) return false;
    cone.round = pivot.i == pivot.j;
    const Vector z = column(pivot.i, rest_(pivot.i, pivot.j));
    const Vector other = column(pivot.j, 1);
    cone.z = affine(z);
    cone.y = affine(column(pivot.j, cone.round ? -1 : -0.5));
    subtract(other, z);
    if (!cone.round) subtract(z, other);
    clear(pivot.i);
    clear(pivot.j);
    return true;
  }

  bool is_used_up() {
    const auto [i, j] = largest_entry();
    exact_ &= rest_(i, j) == 0;
    return std::abs(share(i, j)) <= 10 * left_by_rounding;
  }

 private:
  double share(Index i, Index j) const {
    return rest_(i, j) == 0 ? 0 : rest_(i, j) / sizes_[i] / sizes_[j];
  }
  Entry largest_entry() const {
    Entry best{0, 0};
    for (Index j = 0; j <= last_; ++j) {
      for (Index i = 0; i <= j; ++i) {
        if (std::abs(share(i, j)) > std::abs(share(best.i, best.j))) best = {i, j};
      }
    }
    return best;
  }

  Vector column(Index k, double divisor) {
    Vector values(last_ + 1);
    for (Index i = 0; i <= last_; ++i) {
      values[i] = rest_(i, k) / divisor;
      exact_ = exact_ && std::fma(values[i], divisor, -rest_(i, k)) == 0;
    }
    return values;
  }
  Affine affine(View values) const {
    Affine form{{}, values[last_]};
    for (Index k = 0; k < last_; ++k) {
      if (values[k] != 0) form.terms.push_back({variables_[k], values[k]});
    }
    return form;
  }
  void subtract(View left, View right) {
    for (Index j = 0; j <= last_; ++j) {
      for (Index i = 0; i <= last_ && right[j] != 0; ++i) {
        exact_ =
            exact_ &&
            (Approximate{rest_(i, j)} - Approximate{left[i]} * Approximate{right[j]}).error == 0;
        rest_(i, j) -= left[i] * right[j];
      }
    }
  }
  void clear(Index k) {
    for (Index i = 0; i <= last_; ++i) rest_(i, k) = rest_(k, i) = 0;
  }

  std::vector<Index> variables_;
  Index last_;  // The last index is that of the constant.
  Matrix rest_;
  Vector sizes_;
  bool exact_ = true;
};

bool keeps_sign(const Affine& form, double sign, const Bounds& box) {
  double least = sign * form.constant;
  for (const auto [j, value] : form.terms) least += box[j].least_product(sign * value);
  return least >= 0;
}

}  // namespace

std::optional<SumOfSquares> as_squares(const Form& products, double sign) {
  std::vector<Index> variables = variables_of(products);
  const auto is_convex_square = [&](const Monomial& term) {
    return term.i == term.j && sign * term.value > 0;
  };
  if (std::ssize(variables) > most_factorised ||
      std::ranges::count_if(products, is_convex_square) < std::ssize(variables))
    return std::nullopt;
  for (const double shift : convexifying_shifts) {
    Form shifted = products;
    SumOfSquares sum{};
    for (auto& [i, j, value] : shifted) {
      if (i != j || shift == 0) continue;
      sum.rest.push_back({i, j, -shift * value});
      value += shift * value;
    }
    Elimination elimination(variables, shifted, sign, 0);
    elimination.take_squares(sum.squares);
    if (!elimination.is_used_up()) continue;
    sum.exact = shift == 0 && elimination.exact();
    return sum;
  }
  return std::nullopt;
}

std::optional<Cone> as_cone(const Form& form, double sign, double limit, const Bounds& box) {
  std::vector<Index> variables = variables_of(form);
  const auto is_convex = [&](const Form& part) { return as_squares(part, sign).has_value(); };
  if (std::ssize(variables) > most_factorised ||
      std::ranges::all_of(connected_parts(form), is_convex))
    return std::nullopt;
  Elimination elimination(std::move(variables), form, sign, -limit);
  Cone cone{};
  elimination.take_squares(cone.squares);
  if (!elimination.take_product(cone)) return std::nullopt;
  elimination.take_squares(cone.squares);
  if (!elimination.is_used_up() || cone.squares.empty() || cone.y.terms.empty() ||
      cone.z.terms.empty())
    return std::nullopt;
  const double side = keeps_sign(cone.z, 1, box) ? 1 : -1;
  if (!keeps_sign(cone.y, side, box) || !keeps_sign(cone.z, side, box)) return std::nullopt;
  for (Affine* factor : {&cone.y, &cone.z}) {
    factor->constant *= side;
    for (Term& term : factor->terms) term.value *= side;
  }
  return cone;
}

}  // namespace sgc::linear
