// The cone Σ dᵢ uᵢ² ≤ y z has the cut p = y − 2 Σ dᵢ aᵢ uᵢ + A (z + ε) + η ≥ 0 for any slopes a,
// with A = Σ dᵢ aᵢ². For (z + ε) p is the row, plus Σ dᵢ (uᵢ − aᵢ (z + ε))², plus ε y + η (z + ε).
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/sparse_vector.hpp"
#include "relax/linear/separator.hpp"

namespace sgc::linear {
namespace {

// A cone that is missed by less than this share of its terms needs no cut.
constexpr double least_miss_of_cone = 1e-9;
// ε and η are these shares of the sizes of z and y, in turn, until the proof goes through.
constexpr double cone_margins[] = {1e-11, 3e-7};
// A is raised by this share, which makes the squares a definite form.
constexpr double cone_inflation = 1e-10;
constexpr double seconds_per_cone_entry = 4e-7;
// The clock is read once for this many cones, since a small one takes about as long.
constexpr Index cones_between_clocks = 64;

class ConeCuts final : public Separator {
 public:
  ConeCuts(const Linearisation& lp, DualProver& prover)
      : lp_(lp), prover_(prover), signs_(lp.cones().size()) {}

  void separate(View point, Rows& found, const Deadline& deadline) override {
    for (Index k = 0;
         k < std::ssize(signs_) && (k % cones_between_clocks != 0 || !deadline.reached()); ++k) {
      if (!choose_slopes(lp_.cones()[k].cone, point)) continue;
      for (const double margin : cone_margins) {
        FactPtr cut = prove(k, margin);
        if (!cut) continue;
        found.push_back(lp_.row_of(std::move(cut)));
        break;
      }
    }
  }

 private:
  struct Signs {
    FactPtr y, z;
  };

  double size_of(const Affine& form) const {
    double size = std::abs(form.constant);
    for (const auto [j, value] : form.terms)
      size = std::max(size, std::abs(value) * lp_.sizes()[j]);
    return size;
  }

  // The cut touches the cone where the smaller of y and z has been raised to meet it, or both. This
  // returns false if the point is inside.
  bool choose_slopes(const Cone& cone, View point) {
    slopes_.clear();
    double squares = 0;
    for (const auto& [weight, form] : cone.squares) {
      slopes_.push_back(form.at(point));
      squares += weight * slopes_.back() * slopes_.back();
    }
    const double ratio = size_of(cone.y) / size_of(cone.z);
    const double y = std::max(cone.y.at(point), 0.0) / ratio;
    const double z = std::max(cone.z.at(point), 0.0);
    squares /= ratio;
    const double larger = std::max({y, z, std::sqrt(squares)});
    if (!(squares - y * z > least_miss_of_cone * larger * (larger + size_of(cone.z)))) return false;
    scale(z >= y ? 1 / larger : larger / squares, slopes_);
    return true;
  }

  FactPtr sign_fact(const Affine& form) {
    Polynomial polynomial = lp_.polynomial_of(form.terms);
    polynomial.constant = form.constant;
    Argument by_box;
    if (!prover_.judge().accepts(polynomial, by_box, prover_.base())) return nullptr;
    return shown_fact(std::move(polynomial), std::move(by_box));
  }

  // This returns p, with a term for each variable of the cone even if that is zero.
  Polynomial cut_of(const Cone& cone, double epsilon_z, double eta) {
    sum_.clear();
    double constant = eta;
    const auto add = [&](double weight, const Affine& form) {
      constant += weight * form.constant;
      for (const auto [j, value] : form.terms) sum_.push_back({j, weight * value});
    };
    double steepness = 0;
    for (Index i = 0; i < std::ssize(slopes_); ++i) {
      add(-2 * cone.squares[i].weight * slopes_[i], cone.squares[i].form);
      steepness += (1 + cone_inflation) * cone.squares[i].weight * slopes_[i] * slopes_[i];
    }
    add(1, cone.y);
    add(steepness, cone.z);
    variables_.clear();
    for (const Nonzero& entry : sum_) variables_.push_back(entry.index);
    std::ranges::sort(variables_);
    variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());
    consolidate(sum_);
    Polynomial cut{{}, constant + steepness * epsilon_z};
    for (const auto [j, value] : sum_) cut.terms.push_back({Monomial::none, j, value});
    return cut;
  }

  void write_squares(const Cone& cone, double epsilon_z, Argument& argument) {
    for (Index i = 0; i < std::ssize(slopes_); ++i) {
      const auto& [weight, form] = cone.squares[i];
      sum_.assign(1, {Monomial::none, form.constant - slopes_[i] * (cone.z.constant + epsilon_z)});
      for (const auto [j, value] : form.terms) sum_.push_back({j, value});
      for (const auto [j, value] : cone.z.terms) sum_.push_back({j, -slopes_[i] * value});
      consolidate(sum_);
      std::vector<RatioTerm> terms;
      for (const auto [j, value] : sum_) terms.push_back({j, {value}});
      argument.add_form({weight}, Summand::Rule::square, terms);
    }
  }

  // Squares of independent forms are left to a frame, which needs no bounds. Others are written
  // out, and the box pays for their rounding.
  FactPtr prove(Index k, double margin) {
    const auto& [side, cone] = lp_.cones()[k];
    Signs& signs = signs_[k];
    if (!signs.z) signs = {sign_fact(cone.y), sign_fact(cone.z)};
    if (!signs.y || !signs.z) return nullptr;
    const double epsilon_z = 1 / normalising_power(margin * size_of(cone.z));
    const double eta = 1 / normalising_power(margin * size_of(cone.y));
    Polynomial cut = cut_of(cone, epsilon_z, eta);
    Argument argument;
    const Factor z = argument.cite(signs.z);
    argument.over = {epsilon_z, 0, z};
    argument.add(1, {side});
    argument.add(eta, {z});
    argument.add(epsilon_z, {argument.cite(signs.y)});
    if (std::ssize(variables_) <= std::ssize(slopes_) + (cone.round ? 1 : 2)) {
      const auto is_in = [](const Affine& form, Index j) {
        return std::ranges::count(form.terms, j, &Term::column) > 0;
      };
      for (const Index j : variables_) {
        const auto has = [&](const WeightedSquare& square) { return is_in(square.form, j); };
        if (is_in(cone.z, j) || std::ranges::any_of(cone.squares, has))
          argument.frame.push_back({j, 0, 1});
      }
    } else {
      write_squares(cone, epsilon_z, argument);
    }
    work += seconds_per_cone_entry * real(std::ssize(variables_) * 4);
    if (!prover_.judge().accepts(cut, argument, prover_.base())) return nullptr;
    return shown_fact(std::move(cut), std::move(argument));
  }

  const Linearisation& lp_;
  DualProver& prover_;
  std::vector<Signs> signs_;  // A cone has its signs here once it has been cut.
  Vector slopes_;
  SparseVector sum_;
  std::vector<Index> variables_;  // These are the variables of the cone in hand.
};

}  // namespace

std::unique_ptr<Separator> cone_cuts(const Linearisation& lp, DualProver& prover) {
  return std::make_unique<ConeCuts>(lp, prover);
}

}  // namespace sgc::linear
