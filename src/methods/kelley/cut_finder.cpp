#include "methods/kelley/cut_finder.hpp"

#include <algorithm>
#include <vector>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "cuts/oracle/cut.hpp"
#include "cuts/oracle/oracle.hpp"
#include "cuts/oracle/support_search.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

// Without `plain`, these are the cuts for each block in a round. Each dense cut slows every
// splitting step by more than a rank-one part is worth.
constexpr double simplex_cuts = 3;
constexpr double splitting_cuts = 1;
// This is the weight of the latest point in the running mean. Vertices jump further than inexact
// iterates.
constexpr double simplex_recency = 0.1;
constexpr double splitting_recency = 0.4;
constexpr Index minors_per_pass = 50;
// A point counts as having at least this share of the size that the scaling expects.
constexpr double least_typical_share = 1e-3;
// A block's cuts take about as long as this many decompositions.
constexpr double decompositions_per_round = 1.5;

}  // namespace

CutFinder::CutFinder(const Catalogue& catalogue, const Options& options, bool simplex)
    : catalogue_(catalogue),
      problem_(catalogue.problem()),
      options_(options),
      minor_order_(options.starting_cone().minor_order),
      recency_(simplex ? simplex_recency : splitting_recency),
      oracle_(options.oracle.value_or(OracleSettings{})) {
  for (const Block& block : problem_.blocks()) {
    require(minor_order_ == 0 || enumeration_is_affordable(block.order, minor_order_),
            "cone fw:{} is too wide to be separated exactly at order {}", minor_order_,
            block.order);
  }
  minors_.settings.gauge = lp_gauge(1);
  minors_.settings.restriction = MaxSupport{minor_order_};
  minors_.settings.max_cuts = minors_per_pass;
  if (options.oracle) return;
  strategy_.emplace(options);
  oracle_.reseed(options.whole_seed());
  const double usual = simplex ? simplex_cuts : splitting_cuts;
  const double wanted = options.max_cuts >= 1 ? std::min(options.max_cuts, 1e6) : usual;
  oracle_.settings.max_cuts = options.plain ? 1 : static_cast<Index>(wanted);
}

// A point that is zero but for rounding takes its size from the scaling.
double CutFinder::size(View point) const {
  double size = underflow;
  for (const Block& block : problem_.blocks()) {
    const double typical = max_abs(block.of(catalogue_.scaling().sizes()));
    size = std::max({size, 2 * norm(block.of(point)), least_typical_share * typical});
  }
  return size;
}

double CutFinder::tolerance(View point) const {
  return std::max(tightening_ * options_.psd_tolerance * std::min(size(point), 1.0), underflow);
}

double CutFinder::seconds() const {
  double seconds = 0;
  for (const Block& block : problem_.blocks()) {
    seconds += decompositions_per_round * SymmetricEigen::seconds(block.order);
  }
  return seconds;
}

double CutFinder::least_eigenvalue(View point) {
  double least = infinity;
  for (const Block& block : problem_.blocks()) {
    unpack(block.of(point), block.order, 1, matrix_);
    const Support support = nonzero_rows(matrix_);
    if (std::ssize(support) < block.order) least = std::min(least, 0.0);
    if (support.empty()) continue;
    principal_submatrix(matrix_, support, part_);
    eigen_.reduce(part_);
    least = std::min(least, eigen_.least());
  }
  return least;
}

void CutFinder::append_cuts(Oracle& oracle, View point, const Deadline& deadline,
                            std::vector<BlockCut>& cuts) {
  for (Index b = 0; b < std::ssize(problem_.blocks()); ++b) {
    const Block& block = problem_.blocks()[b];
    unpack(block.of(point), block.order, 1, matrix_);
    for (const CutPtr& cut : oracle.separate(matrix_, deadline).cuts) {
      cuts.push_back({b, proved(cut)});
    }
  }
}

// The master's point jumps about. A running mean of it lies nearer the optimum and its cuts last
// longer, so the point itself is separated only if they miss it.
std::vector<BlockCut> CutFinder::separate(View point, bool ray, const Deadline& deadline) {
  const double least_depth = tolerance(point);
  if (strategy_) {
    strategy_->choose(oracle_.settings);
    oracle_.settings.tolerance = least_depth / 2;
  }
  std::vector<BlockCut> cuts;
  if (!options_.plain && !ray) {
    if (mean_.empty()) mean_.assign(point.begin(), point.end());
    scale(1 - recency_, mean_);
    add_scaled(recency_, point, mean_);
    append_cuts(oracle_, mean_, deadline, cuts);
  }
  const auto cuts_off = [&](const BlockCut& found) {
    const double value = found.cut->evaluate(problem_.blocks()[found.block].of(point));
    return value < -least_depth * found.cut->frobenius_norm();
  };
  if (std::ranges::none_of(cuts, cuts_off)) append_cuts(oracle_, point, deadline, cuts);
  return cuts;
}

std::vector<BlockCut> CutFinder::separate_minors(View point, const Deadline& deadline) {
  std::vector<BlockCut> cuts;
  minors_.settings.tolerance = tolerance(point);
  if (minor_order_ > 0) append_cuts(minors_, point, deadline, cuts);
  return cuts;
}

void CutFinder::reward(double gain, double seconds) {
  if (strategy_) strategy_->reward(gain, seconds);
}

}  // namespace sgc
