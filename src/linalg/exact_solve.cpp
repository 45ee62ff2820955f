#include "linalg/exact_solve.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <utility>
#include <vector>

namespace sgc {
namespace {

// An unknown that stands in fewer equations is the better pivot, down to this share of the best
// size.
constexpr double least_pivot_share = 0.01;

class ExactElimination {
 public:
  ExactElimination(std::vector<ExactEquation> equations, Index most_bits)
      : equations_(std::move(equations)), most_bits_(most_bits) {
    for (Index e = 0; e < std::ssize(equations_); ++e) enter(e);
  }

  // The shortest equation goes first, so that a triangular system makes no fill.
  bool run(const std::function<double(Index)>& preference, const Deadline& deadline) {
    while (!waiting_.empty()) {
      const Index e = waiting_.begin()->second;
      leave(e);
      if (equations_[e].terms.empty()) {
        if (equations_[e].side != 0) return false;
        continue;
      }
      const Index unknown = choose_pivot(equations_[e], preference);
      pivots_.emplace_back(e, unknown);
      while (!users_[unknown].empty()) {
        deadline.insist();
        if (!eliminate(unknown, equations_[e], *users_[unknown].begin())) return false;
      }
    }
    return true;
  }

  std::map<Index, Rational> substitute_back() const {
    std::map<Index, Rational> values;
    for (auto pivot = pivots_.rbegin(); pivot != pivots_.rend(); ++pivot) {
      const auto& [terms, side] = equations_[pivot->first];
      Rational rest = side;
      for (const auto& [unknown, value] : terms) {
        if (const auto known = values.find(unknown); known != values.end())
          rest -= value * known->second;
      }
      values[pivot->second] = rest / terms.at(pivot->second);
    }
    return values;
  }

 private:
  void enter(Index e) {
    waiting_.emplace(std::ssize(equations_[e].terms), e);
    for (const auto& term : equations_[e].terms) users_[term.first].insert(e);
  }
  void leave(Index e) {
    waiting_.erase({std::ssize(equations_[e].terms), e});
    for (const auto& term : equations_[e].terms) users_[term.first].erase(e);
  }

  Index choose_pivot(const ExactEquation& equation,
                     const std::function<double(Index)>& preference) {
    std::vector<std::pair<double, Index>> sizes;
    for (const auto& [unknown, value] : equation.terms)
      sizes.emplace_back(double_below(abs(value)) * preference(unknown), unknown);
    const double least = least_pivot_share * std::ranges::max(sizes).first;
    const auto cost = [&](const auto& entry) {
      return std::tuple(entry.first < least, users_[entry.second].size(), -entry.first);
    };
    return std::ranges::min(sizes, {}, cost).second;
  }

  bool eliminate(Index unknown, const ExactEquation& pivot, Index e) {
    leave(e);
    ExactEquation& equation = equations_[e];
    const Rational factor = equation.terms.at(unknown) / pivot.terms.at(unknown);
    for (const auto& [other, value] : pivot.terms) {
      if ((equation.terms[other] -= factor * value) == 0) equation.terms.erase(other);
    }
    equation.side -= factor * pivot.side;
    enter(e);
    return static_cast<Index>(msb(denominator(factor))) <= most_bits_;
  }

  std::vector<ExactEquation> equations_;
  Index most_bits_;
  // Each pair is the length and the place of a waiting equation.
  std::set<std::pair<Index, Index>> waiting_;
  // These are the waiting equations that have each unknown.
  std::map<Index, std::set<Index>> users_;
  std::vector<std::pair<Index, Index>> pivots_;  // Each pivot is an equation and its unknown.
};

}  // namespace

std::optional<std::map<Index, Rational>> solve_exactly(
    std::vector<ExactEquation> equations, const std::function<double(Index)>& preference,
    Index most_bits, const Deadline& deadline) {
  ExactElimination elimination(std::move(equations), most_bits);
  if (!elimination.run(preference, deadline)) return std::nullopt;
  std::map<Index, Rational> values = elimination.substitute_back();
  Whole common = 1;
  for (const auto& value : values) {
    common = lcm(common, denominator(value.second));
    if (static_cast<Index>(msb(common)) > most_bits) return std::nullopt;
  }
  return values;
}

}  // namespace sgc
