// On a clique, the matrix of the products of (1, y) is semidefinite, and the oracle cuts the
// master's point off that cone. Here y is x less the point, so the matrix is 1 beside the errors of
// the products, and only those go to the oracle.
#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "cuts/oracle/oracle.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "relax/explain/settling.hpp"
#include "relax/linear/separator.hpp"

namespace sgc::linear {
namespace {

// An eigenvalue above minus this gives no cut.
constexpr double least_eigenvalue_cut = 1e-7;
// A clique gets at most this many cuts in a round.
constexpr Index most_clique_cuts = 2;
// The separator's diagonal is raised by this share of its norm, so that a checker finds it
// definite.
constexpr double definite_share = 1e-9;
constexpr double seconds_per_clique = 5e-6;
constexpr double seconds_per_clique_entry = 5e-7;
// An axis has its variable's width, within these multiples of its size, so that no range that is
// nearly fixed or open spoils the scale of the matrix.
constexpr double narrowest_axis = 1e-3;
constexpr double widest_axis = 10;

class SpectralCuts final : public Separator {
 public:
  SpectralCuts(const Linearisation& lp, DualProver& prover, GaugePtr gauge)
      : lp_(lp),
        prover_(prover),
        oracle_({.gauge = std::move(gauge),
                 .max_cuts = most_clique_cuts,
                 .tolerance = least_eigenvalue_cut}) {}

  void separate(View point, Rows& found, const Deadline& deadline) override {
    for (const std::vector<Index>& clique : lp_.cliques()) {
      if (deadline.reached()) return;
      load(clique, point);
      if (first_not_finite(errors_.values()) >= 0) continue;
      for (const CutPtr& cut : oracle_.separate(errors_).cuts) {
        if (RowPtr row = prove(*cut, deadline)) found.push_back(std::move(row));
      }
    }
  }

 private:
  void load(const std::vector<Index>& clique, View point) {
    const Index order = std::ssize(clique);
    work += seconds_per_clique + seconds_per_clique_entry * real(order * order);
    axes_.clear();
    for (const Index j : clique) {
      const Range range = prover_.base().ranges()[j];
      const double width = range.upper - range.lower;
      const double size = std::abs(point[j]) + lp_.sizes()[j];
      axes_.push_back({j, point[j], std::clamp(width, narrowest_axis * size, widest_axis * size)});
    }
    errors_.resize(order, order);
    for (Index b = 0; b < order; ++b) {
      for (Index a = 0; a <= b; ++a) {
        const Index k = lp_.find(clique[a], clique[b]);
        errors_(a, b) = errors_(b, a) =
            (point[k] - lp_.true_value(k, point)) / (axes_[a].half * axes_[b].half);
      }
    }
  }

  // The fact is yᵀ S y ≥ 0, and its whole proof is the frame.
  RowPtr prove(const Cut& cut, const Deadline& deadline) {
    const Index order = std::ssize(axes_);
    work += seconds_per_clique + seconds_per_clique_entry * real(order * order);
    std::vector<Term> terms;
    for (const FrameAxis& axis : axes_) terms.push_back({axis.variable, 0});
    Argument argument{.frame = axes_};
    for (Index b = 0; b < order; ++b) {
      for (Index a = 0; a <= b; ++a) {
        const double entry =
            a == b ? cut(a, a) + definite_share * cut.frobenius_norm() : 2 * cut(a, b);
        const double weight = entry / (axes_[a].half * axes_[b].half);
        terms.push_back({lp_.find(axes_[a].variable, axes_[b].variable), weight});
        terms[a].value -= weight * axes_[b].middle;
        terms[b].value -= weight * axes_[a].middle;
        argument.bound -= weight * axes_[a].middle * axes_[b].middle;
      }
    }
    Polynomial polynomial = lp_.polynomial_of(terms);
    if (!settle(prover_.judge(), polynomial, argument, prover_.base(), cut.frobenius_norm(),
                deadline))
      return nullptr;
    return lp_.row_of(fact_from(std::move(polynomial), std::move(argument)));
  }

  const Linearisation& lp_;
  DualProver& prover_;
  Oracle oracle_;
  std::vector<FrameAxis> axes_;
  Matrix errors_;
};

}  // namespace

std::unique_ptr<Separator> spectral_cuts(const Linearisation& lp, DualProver& prover,
                                         GaugePtr gauge) {
  return std::make_unique<SpectralCuts>(lp, prover, std::move(gauge));
}

}  // namespace sgc::linear
