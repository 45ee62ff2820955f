#include "proof/sparse_form.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "base/approximate.hpp"
#include "base/error.hpp"
#include "base/rational.hpp"
#include "base/types.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/statement.hpp"
#include "proof/steps.hpp"

namespace sgc {
namespace {

// The test runs on exact weights, or on doubles that are pushed to the safe side.
double size_above(Approximate number) { return std::max(number.most(), -number.least()); }
double value_below(Approximate number) { return number.least(); }
Rational size_above(const Unreduced& number) { return abs(reduced(number)); }
Rational value_below(const Unreduced& number) { return reduced(number); }
// The weight is the rounded result of at most so many operations on numbers of one sign.
double lifted(double weight, Index operations) {
  return weight * (1 + 2 * epsilon * real(operations)) + real(operations) * underflow;
}
Rational lifted(const Rational& weight, Index /*operations*/) { return weight; }

}  // namespace

std::vector<Index> SparseSupport::find_switches(const Program& program) {
  std::vector<Index> switched(program.variables(), Monomial::none);
  for (const auto& [form, range] : program.rows()) {
    if (range != Range{0, 0} || form.size() != 2 || !form[0].linear() || form[1].linear() ||
        form[0].value != 1 || form[1].value != -1)
      continue;
    const Index x = form[0].j;
    if (form[1].i != x && form[1].j != x) continue;
    Index& first = switched[form[1].i + form[1].j - x];
    if (first == Monomial::none) first = x;
  }
  return switched;
}

SparseSupport::SparseSupport(const Statement& statement, std::span<const Index> switches,
                             const Argument& argument, Factor limit, const ProvedBox& box) {
  const auto insist = [](bool holds, const char* cause) {
    if (!holds) fail(SGC_ERROR_CERTIFICATE, "the limit of a sparse form {}", cause);
  };
  insist(
      limit.kind != Factor::Kind::cited || argument.cited[limit.index]->kind != Fact::Kind::cutoff,
      "cannot be the cutoff");
  statement.for_each_term(limit, argument, [&](Index i, Index j, double value) {
    if (j == Monomial::none) return void(limit_ = std::floor(value));
    insist(i == Monomial::none && value == -1, "must be a constant less a sum of variables");
    insist(
        statement.program().integer(j) && box.ranges()[j].lower >= 0 && box.ranges()[j].upper <= 1,
        "has a variable that is not binary");
    insist(switches[j] != Monomial::none && places_.emplace(switches[j], -1).second,
           "has a variable that switches none of its own");
    switches_.push_back(j);
  });
  insist(limit_ >= 1, "must be at least 1");
  for (const Index z : switches_) {
    if (box.ranges()[z].lower > 0) places_[switches[z]] = on_++;
  }
  count_ = on_;
  room_ = static_cast<Index>(std::min(limit_, real(std::ssize(switches_) + 1))) - on_;
  for (const Index z : switches_) {
    if (box.ranges()[z] == Range{0, 1}) places_[switches[z]] = room_ > 0 ? count_++ : -1;
  }
}

// Returns the sum of the weights of the places that are on, and of the `room` largest others.
template <class Weight>
Weight SparseSupport::most_of(std::vector<std::pair<Index, Weight>>& weights, Index room) const {
  const auto open = std::partition(weights.begin(), weights.end(),
                                   [&](const auto& entry) { return entry.first < on_; });
  const auto last = open + std::clamp<Index>(room, 0, weights.end() - open);
  std::nth_element(open, last, weights.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  Weight sum{0};
  for (auto entry = weights.begin(); entry != last; ++entry) sum += entry->second;
  return lifted(sum, count_);
}

template <class Weight, class Number>
bool SparseSupport::test(std::span<const Part<Number>> form, bool by_norm) const {
  std::vector<Weight> diagonal(count_);
  for (const auto& [i, j, value] : form) {
    if (i == j && places_.at(i) >= 0) diagonal[places_.at(i)] = value_below(value);
  }
  if (by_norm && !std::ranges::all_of(diagonal, [](const Weight& entry) { return entry > 0; }))
    return false;
  std::vector<std::vector<std::pair<Index, Weight>>> rows(count_);
  for (const auto& [i, j, value] : form) {
    const Index a = places_.at(i);
    const Index b = places_.at(j);
    if (a == b || a < 0 || b < 0) continue;
    Weight weight = lifted(size_above(value) / 2, 1);
    if (by_norm)
      weight = lifted(lifted(weight / diagonal[a], 1) * lifted(weight / diagonal[b], 1), 1);
    rows[a].emplace_back(b, weight);
    rows[b].emplace_back(a, weight);
  }
  std::vector<std::pair<Index, Weight>> sums;
  for (Index a = 0; a < count_; ++a) {
    sums.emplace_back(a, most_of(rows[a], a < on_ ? room_ : room_ - 1));
    if (!by_norm && !(diagonal[a] >= sums.back().second)) return false;
  }
  return !by_norm || lifted(most_of(sums, room_) * (Weight{limit_} - 1), 2) <= Weight{limit_};
}

bool SparseSupport::proves(std::span<const Part<Approximate>> form, bool by_norm) const {
  return test<double>(form, by_norm);
}
bool SparseSupport::proves(std::span<const Part<Unreduced>> form, bool by_norm) const {
  return test<Rational>(form, by_norm);
}

}  // namespace sgc
