#include "methods/screening.hpp"

#include <algorithm>
#include <any>
#include <cmath>
#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "cuts/oracle/cut.hpp"
#include "heuristics/rank_one.hpp"
#include "linalg/eigen.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "methods/options.hpp"
#include "methods/proximal.hpp"
#include "methods/result.hpp"
#include "methods/run.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"
#include "relax/structure/structure.hpp"

namespace sgc {
namespace {

// The first working set has this many indices for each unit of the ℓ1 bound, and each later one
// this many times the last. Smaller sets are cheaper, and need more proofs on the whole matrix.
constexpr double first_size = 3;
constexpr double growth = 1.7;
// A working set past this share of the order saves too little.
constexpr double largest_share = 0.6;
constexpr Index least_order = 60;
constexpr Index starts_per_stage = 20;
constexpr Index most_eigenvectors = 16;
constexpr double most_stage_steps = 3000;
// The cost, the slack, the multipliers and the proof are dense on the whole block.
constexpr double screening_bytes_per_column = 150;
constexpr double screening_seconds_per_column = 1e-7;
// A row is decoupled in at most this many passes. They end once this share of the price is left, or
// the entries with room have less than this share of x.
constexpr int decoupling_passes = 8;
constexpr double decoupled_share = 1e-9;
constexpr double least_decoupling_room = 1e-3;
// The floor under the slack's spectrum is this share of its norm below zero, so that it is proved
// at once.
constexpr double floor_margin = 1e-11;

class Screening final : public Method {
 public:
  Screening(Run& run, const Memory& memory, const Deadline& deadline)
      : run_(run),
        result_(run.result),
        block_(run.problem.blocks()[0]),
        trace_row_(run.model.structure.blocks[0].trace_row.value_or(0)),
        inside_(block_.order),
        cost_(cost_matrix(run.problem)) {
    const auto* start = std::any_cast<Support>(&memory.start);
    result_.warm = start != nullptr && !start->empty() && start->back() < block_.order;
    for (std::size_t k = 0; result_.warm && k < start->size(); ++k) inside_[(*start)[k]] = 1;
    take_best(first_scores(deadline), result_.warm ? 0 : first_size * block_.l1_bound);
  }

  Status advance(const Deadline& deadline) override {
    if (whole_) return whole_->advance(deadline);
    const Problem part = restricted_problem();
    const Result found = solve(part, deadline);
    if (!found.multipliers) return Status::running;
    const double price = extend(found);
    const Vector scores = examine_slack(
        found.bound - result_.sign * part.constant() + price * block_.l1_bound, deadline);
    run_.certify(multipliers_, deadline);
    result_.estimate = found.estimate;

    if (found.status == Status::optimal) result_.primal = found.primal;
    run_.round(1, deadline);
    if (result_.certified() && run_.gap_is_met()) return Status::optimal;

    const double size = real(std::ssize(support_));
    const bool grown = take_best(scores, (growth - 1) * size);
    if (!grown || price == 0 || growth * size > largest_share * real(block_.order)) {
      cost_ = slack_ = {};
      whole_ = start_unscreened(run_, {}, deadline);
    }
    return Status::running;
  }

  void remember(Memory& memory) const override {
    if (whole_) return whole_->remember(memory);
    memory.start = support_;
  }

 private:
  // This rounds from the columns with the heaviest few entries, and scores each index by its pull
  // on the solution.
  Vector first_scores(const Deadline& deadline) {
    const Index n = block_.order;
    const auto few = static_cast<Index>(block_.l1_bound);
    result_.point.assign(block_.size(), 0);
    Vector scores(n);
    for (Index j = 0; j < n; ++j) {
      std::ranges::transform(cost_.column(j), scores.begin(),
                             [](double x) { return -std::abs(x); });
      std::ranges::nth_element(scores, scores.begin() + few);
      result_.point[block_.column(j, j)] = norm(View(scores).first(few));
    }
    run_.round(starts_per_stage, deadline);
    result_.point.clear();
    std::ranges::fill(scores, 0);
    for (Index j = 0; result_.solution && j < n; ++j) {
      if (result_.solution->x[j] == 0) continue;
      inside_[j] = 1;
      add_scaled(result_.solution->x[j], cost_.column(j), scores);
    }
    for (double& score : scores) score = std::abs(score) + underflow;
    return scores;
  }

  bool take_best(View scores, double count) {
    Support order = full_support(block_.order);
    std::erase_if(order, [&](Index i) { return inside_[i] != 0 || scores[i] == 0; });
    std::ranges::stable_sort(order, std::greater(), [&](Index i) { return scores[i]; });
    order.resize(std::min(order.size(), static_cast<std::size_t>(count)));
    for (const Index i : order) inside_[i] = 1;
    support_ = full_support(block_.order);
    std::erase_if(support_, [&](Index i) { return inside_[i] == 0; });
    return !order.empty();
  }

  Problem restricted_problem() const {
    Problem part;
    const Block block = part.block(part.add_block(std::ssize(support_)));
    part.set_sense(run_.problem.sense());
    part.set_objective({}, run_.problem.constant());
    part.set_l1_bound(0, block_.l1_bound);
    std::vector<Term> trace;
    block.for_each([&](Index i, Index j, Index column) {
      part.set_cost(column, run_.problem.cost(block_.column(support_[i], support_[j])));
      if (i == j) trace.push_back({column, 1});
    });
    part.add_row(trace, {1, 1});
    return part;
  }

  // Half of the gap is left for the extension.
  Result solve(const Problem& part, const Deadline& deadline) {
    Options options = run_.options;
    options.gap /= 2;
    options.cutoff = not_a_number;
    options.max_iterations =
        std::fmin(options.max_iterations - real(result_.iterations), most_stage_steps);
    Result found{.status = Status::running, .sign = result_.sign};
    Run run(part, nullptr, options, found, deadline);
    const std::unique_ptr<Method> method = start_unscreened(run, {}, deadline);
    do {
      found.status = method->advance(deadline);
    } while (found.status == Status::running && !deadline.reached() &&
             real(found.iterations) < options.max_iterations);
    result_.iterations += found.iterations;
    return found;
  }

  // Outside the working set U cancels as much of C as it may. This returns its limit, max |U|.
  double extend(const Result& found) {
    const Block part{std::ssize(support_), 0};
    const double price = l1_multiplier(part, found.multipliers->l1);
    const Vector l1 = to_dense(found.multipliers->l1, part.size());
    slack_ = cost_;
    for (double& value : slack_.values()) value -= std::clamp(value, -price, price);
    for (Index i = 0; i < block_.order; ++i) slack_(i, i) = cost_(i, i) + price;
    Vector point(block_.size());
    part.for_each([&](Index a, Index b, Index column) {
      const Index i = support_[a];
      const Index j = support_[b];
      slack_(i, j) = slack_(j, i) = cost_(i, j) - l1[column] / (a == b ? 1 : 2);
      point[block_.column(i, j)] = found.point[column];
    });
    run_.record_point(point);
    Matrix x;
    unpack(found.point, part.order, 1, x);
    eigen_.reduce(x);
    eigen_.vectors(part.order - 1, 1, x);
    for (Index j = 0; j < block_.order; ++j) {
      if (inside_[j] == 0) decouple(j, x.column(0), price);
    }
    multipliers_.clear();
    multipliers_.l1.reserve(block_.size());
    block_.for_each([&](Index i, Index j, Index column) {
      multipliers_.l1.push_back(
          {column, (i == j ? 1 : 2) * std::clamp(cost_(i, j) - slack_(i, j), -price, price)});
    });
    return price;
  }

  // This makes row j of the slack orthogonal to x as far as U allows, so that x stays its least
  // eigenvector. Each pass spreads what is left over the entries that have room.
  void decouple(Index j, View x, double price) {
    const Index size = std::ssize(support_);
    for (int pass = 0; pass < decoupling_passes; ++pass) {
      double coupling = 0;
      for (Index a = 0; a < size; ++a) coupling += slack_(support_[a], j) * x[a];
      if (std::abs(coupling) <= decoupled_share * price) return;
      const auto moved = [&](Index a, double step) {
        const Index i = support_[a];
        return std::clamp(slack_(i, j) - step * x[a], cost_(i, j) - price, cost_(i, j) + price);
      };
      double room = 0;
      for (Index a = 0; a < size; ++a) {
        room += moved(a, coupling) != slack_(support_[a], j) ? x[a] * x[a] : 0;
      }
      if (room < least_decoupling_room) return;
      for (Index a = 0; a < size; ++a) {
        slack_(j, support_[a]) = slack_(support_[a], j) = moved(a, coupling / room);
      }
    }
  }

  // This scores each index by its weight in the eigenvectors below `level`, the least eigenvalue on
  // the working set, and tells the certifier the least of all.
  Vector examine_slack(double level, const Deadline& deadline) {
    Vector scores(block_.order);
    Support coupled;
    double least = level;
    for (Index j = 0; j < block_.order; ++j) {
      const View column = slack_.column(j);
      if (std::ranges::count(column, 0.0) + (column[j] != 0 ? 1 : 0) < block_.order) {
        coupled.push_back(j);
      }
      scores[j] = std::max(level - column[j], 0.0);
      least = std::min(least, column[j]);
    }
    const Index size = std::ssize(coupled);
    if (!deadline.allows(SymmetricEigen::seconds(size))) return scores;
    if (size > 0) {
      Matrix vectors;
      principal_submatrix(slack_, coupled, vectors);
      eigen_.reduce(vectors);
      const View values = eigen_.vectors(0, std::min(most_eigenvectors, size), vectors);
      least = std::min(least, values[0]);
      for (Index k = 0; k < vectors.columns() && values[k] < level; ++k) {
        for (Index a = 0; a < size; ++a) {
          scores[coupled[a]] += (level - values[k]) * vectors(a, k) * vectors(a, k);
        }
      }
    }
    // The trace row takes the eigenvalue, as it would in a solve of the whole.
    const double margin = floor_margin * norm(slack_.values());
    multipliers_.rows = {{trace_row_, least / run_.problem.terms(trace_row_)[0].value}};
    multipliers_.floors = {{0, -margin}};
    return scores;
  }

  Run& run_;
  Result& result_;
  const Block block_;
  Index trace_row_;
  std::vector<char> inside_;
  Support support_;
  Matrix cost_, slack_;  // These are C and C − U.
  SymmetricEigen eigen_;
  Multipliers multipliers_;
  std::unique_ptr<Method> whole_;
};

}  // namespace

bool suits_screening(const Presolved& model) {
  const auto& form = model.structure.sparse_form;
  if (!form || !form->pure) return false;
  const Block& block = model.problem.blocks()[0];
  return block.order >= least_order &&
         (first_size + 1) * block.l1_bound <= largest_share * real(block.order);
}

std::unique_ptr<Method> start_screening(Run& run, const Memory& memory, const Deadline& deadline) {
  const double columns = real(run.problem.columns());
  run.reserve_dense({screening_bytes_per_column * columns, "the proximal method"},
                    screening_seconds_per_column * columns, deadline);
  return std::make_unique<Screening>(run, memory, deadline);
}

}  // namespace sgc
