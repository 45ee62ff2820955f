#include "relax/structure/diagonal_form.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "linalg/sparse_vector.hpp"
#include "model/problem.hpp"
#include "model/range.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {
namespace {

// Caps outside this range could make a product overflow or vanish.
constexpr Range moderate_cap{1e-100, 1e100};

// Each scalar is listed, so there may be only so many that the model does not mention.
constexpr Index most_idle_scalars = 10'000;

using Diagonal = DiagonalForm::Diagonal;

// This returns where a variable that stands alone is best.
double best_value(const Diagonal& single) {
  return single.cost == 0 ? single.range.clamp(0) : single.range.side(single.cost);
}

void narrow(Diagonal& diagonal, Range range, Account account) {
  if (range.lower > diagonal.range.lower || (range.fixed() && range.lower == diagonal.range.lower))
    std::tie(diagonal.range.lower, diagonal.lower) = std::pair(range.lower, account);
  if (range.upper < diagonal.range.upper)
    std::tie(diagonal.range.upper, diagonal.upper) = std::pair(range.upper, account);
}

Range own_range(const Problem& problem, Index column) {
  Range range = problem.bounds(column);
  if (problem.block_of(column) != Variable::scalar) range.lower = std::max(range.lower, 0.0);
  return range;
}

class FormFinder {
 public:
  FormFinder(const Problem& problem, const FoldedRows& rows) : problem_(problem), rows_(rows) {}

  std::optional<DiagonalForm> find() && {
    list_diagonals();
    const bool found = read_rows() && bounds_are_implied() && sort_diagonals() && link();
    return found ? std::optional(std::move(form_)) : std::nullopt;
  }

 private:
  struct Entry {
    Diagonal diagonal;
    Index degree = 0;  // This counts the entry's couplings.
    Index uses = 0;    // This counts the rows that have the entry.
    Index place = -1;  // This is its place among the coupled entries.
    bool slack = false;
  };

  template <class Visit>
  void for_each_coupling(Visit visit) {
    for (const Block& block : problem_.blocks()) {
      problem_.for_each_cost(block.first, block.end(), [&](Index column, double cost) {
        const auto [i, j] = block.entry(column);
        if (i != j) visit(block.column(i, i), block.column(j, j), problem_.sign() * cost);
      });
    }
  }

  // This lists the scalars, and the diagonal entries that anything mentions.
  void list_diagonals() {
    const auto on_diagonal = [&](Index column) {
      if (problem_.variable(column).multiplicity() == 1) columns_.push_back(column);
    };
    columns_ = problem_.scalar_columns();
    problem_.for_each_cost([&](Index column, double) { on_diagonal(column); });
    problem_.for_each_bound(0, problem_.columns(),
                            [&](Index column, Range) { on_diagonal(column); });
    for (Index row = 0; row < problem_.rows(); ++row) {
      for (const Term& term : problem_.terms(row)) on_diagonal(term.column);
    }
    std::ranges::sort(columns_);
    columns_.erase(std::unique(columns_.begin(), columns_.end()), columns_.end());
    for (const Index column : columns_) {
      const bool scalar = problem_.block_of(column) == Variable::scalar;
      Diagonal diagonal{
          column, {.lower = scalar ? -infinity : 0}, problem_.sign() * problem_.cost(column)};
      narrow(diagonal, problem_.bounds(column), {scalar ? nullptr : &Multipliers::bounds, column});
      entries_.push_back({diagonal});
    }
    for_each_coupling([&](Index first, Index second, double) {
      ++entry(first).degree;
      ++entry(second).degree;
    });
  }

  Entry& entry(Index column) {
    const auto found = std::ranges::lower_bound(columns_, column);
    return found != columns_.end() && *found == column ? entries_[found - columns_.begin()]
                                                       : unmentioned_;
  }

  bool read_rows() {
    for (Index row = 0; row < problem_.rows(); ++row) {
      for (const Term& term : problem_.terms(row)) ++entry(term.column).uses;
    }
    for (Index row = 0; row < problem_.rows(); ++row) {
      if (!problem_.range(row).free() && !read_row(row)) return false;
    }
    return true;
  }

  bool is_slack(const Term& term) {
    const Entry& found = entry(term.column);
    return found.degree == 0 && found.uses == 1 && found.diagonal.cost == 0;
  }

  // This returns false unless the row is a multiple of one diagonal entry, perhaps with a slack.
  bool read_row(Index row) {
    Terms terms = problem_.terms(row);
    Range range = problem_.range(row);
    if (terms.size() == 2 || (terms.size() == 1 && rows_.folded(terms[0].column))) {
      const bool last =
          is_slack(terms.back()) && (terms.size() == 1 || !rows_.folded(terms[0].column));
      const Term slack = last ? terms.back() : terms[0];
      if (!is_slack(slack)) return false;
      Entry& found = entry(slack.column);
      // The multiplier of any other bound on a diagonal slack would have to be found too.
      if (!rows_.folded(slack.column) && found.diagonal.range != Range{.lower = 0}) return false;
      found.slack = true;
      range = without_slack(range, slack.value, found.diagonal.range);
      form_.slacks.push_back({row, slack});
      terms = last ? terms.first(terms.size() - 1) : terms.subspan(1);
    }
    if (terms.empty()) return range.excess(0) == 0;
    const auto [column, value] = terms[0];
    if (terms.size() > 1 || !problem_.variable(column).diagonal()) return false;
    const auto [lower, upper] = std::minmax({range.lower / value, range.upper / value});
    narrow(entry(column).diagonal, {lower, upper}, {&Multipliers::rows, row, 1 / value});
    return true;
  }

  // The bound comes from the caps, with |Xᵢⱼ| ≤ √(Xᵢᵢ Xⱼⱼ).
  bool bounds_are_implied() {
    bool implied = true;
    for (const Block& block : problem_.blocks()) {
      const auto cap = [&](Index i) { return entry(block.column(i, i)).diagonal.range.upper; };
      problem_.for_each_bound(block.first, block.end(), [&](Index column, Range bounds) {
        const auto [i, j] = block.entry(column);
        implied &= i == j || std::min(-bounds.lower, bounds.upper) >= std::sqrt(cap(i) * cap(j));
      });
      double trace = 0;
      for (Index i = 0; block.trace_bound < infinity && i < block.order; ++i) trace += cap(i);
      implied &= trace <= block.trace_bound;
    }
    return implied;
  }

  bool sort_diagonals() {
    form_.constant = problem_.sign() * problem_.constant();
    for (Entry& found : entries_) {
      const Diagonal& diagonal = found.diagonal;
      if (diagonal.range.lower > diagonal.range.upper) return false;
      if (found.degree > 0) {
        if (moderate_cap.excess(diagonal.range.upper) > 0) return false;
        found.place = std::ssize(form_.coupled);
        form_.coupled.push_back(diagonal);
        form_.couplings.starts.push_back(form_.couplings.starts.back() + found.degree);
      } else if (!found.slack) {
        form_.constant += diagonal.cost * best_value(diagonal);
        form_.single.push_back(diagonal);
      }
    }
    return unmentioned_.degree == 0 && std::isfinite(form_.constant);
  }

  bool link() {
    const std::vector<Index>& starts = form_.couplings.starts;
    std::vector<std::int32_t>& neighbours = form_.couplings.neighbours;
    Vector& weights = form_.couplings.weights;
    std::vector<Index> next = starts;
    neighbours.resize(starts.back());
    weights.resize(starts.back());
    for_each_coupling([&](Index first, Index second, double cost) {
      const Index i = entry(first).place;
      const Index j = entry(second).place;
      const double caps = form_.coupled[i].range.upper * form_.coupled[j].range.upper;
      weights[next[i]] = weights[next[j]] = cost / 2 * std::sqrt(caps);
      neighbours[next[i]++] = static_cast<std::int32_t>(j);
      neighbours[next[j]++] = static_cast<std::int32_t>(i);
    });
    for (const Diagonal& diagonal : form_.coupled) {
      form_.curvature.push_back(diagonal.cost * diagonal.range.upper);
      form_.least.push_back(std::sqrt(diagonal.range.lower / diagonal.range.upper));
    }
    form_.unit = 1 / normalising_power(max_abs(weights));
    for (Vector* costs : {&weights, &form_.curvature}) scale(1 / form_.unit, *costs);
    return max_abs(form_.curvature) < moderate_cap.upper;
  }

  const Problem& problem_;
  const FoldedRows& rows_;
  std::vector<Index> columns_;  // These are the columns of the entries.
  std::vector<Entry> entries_;
  Entry unmentioned_{{-1, {.lower = 0}}};
  DiagonalForm form_;
};

}  // namespace

std::optional<DiagonalForm> find_diagonal_form(const Problem& problem, const FoldedRows& rows) {
  for (Index row = 0; row < problem.rows(); ++row) {
    if (problem.terms(row).size() > 2 && !problem.range(row).free()) return std::nullopt;
  }
  if (problem.scalars() > problem.term_count() + problem.cost_count() + most_idle_scalars)
    return std::nullopt;
  const auto has_l1 = [](const Block& block) { return block.l1_bound < infinity; };
  if (std::ranges::any_of(problem.blocks(), has_l1)) return std::nullopt;
  return FormFinder(problem, rows).find();
}

// A variable that stands alone keeps a little of its cost, so that rounding cannot make its slack
// negative.
Multipliers DiagonalForm::multipliers(View y) const {
  Multipliers result;
  const auto credit = [&](const Diagonal& diagonal, double multiplier) {
    (multiplier > 0 ? diagonal.lower : diagonal.upper).credit(multiplier, result);
  };
  for (Index i = 0; i < order(); ++i) credit(coupled[i], unit * y[i] / coupled[i].range.upper);
  for (const Diagonal& diagonal : single)
    credit(diagonal, diagonal.cost - 64 * epsilon * std::abs(diagonal.cost));
  for (SparseVector* list : {&result.rows, &result.bounds}) consolidate(*list);
  return result;
}

FactoredPoint DiagonalForm::point(const Problem& problem, Matrix vectors) const {
  FactoredPoint point;
  point.columns = problem.columns();
  point.vectors = std::move(vectors);
  for (Index i = 0; i < order(); ++i) {
    point.diagonals.push_back(coupled[i].column);
    if (coupled[i].range.upper != 1)
      scale(std::sqrt(coupled[i].range.upper), point.vectors.column(i));
  }
  for (const Diagonal& diagonal : single)
    point.others.push_back({diagonal.column, best_value(diagonal)});
  SparseVector filled;
  for (const auto& [row, slack] : slacks) {
    double rest = 0;
    for (const auto [column, value] : problem.terms(row)) rest += value * point.diagonal(column);
    filled.push_back({slack.column, slack_value(problem.range(row), rest, slack.value,
                                                own_range(problem, slack.column))});
  }
  point.others.insert(point.others.end(), filled.begin(), filled.end());
  consolidate(point.others);
  return point;
}

}  // namespace sgc
