#include "proof/sparse_form.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "proof/reduced_form.hpp"

namespace sgc {
namespace {

// The judge's ratios are too high by at most about this share.
constexpr double judged_tolerance = 1e-12;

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
                             const Argument& argument, const ProvedBox& box)
    : rule_(*argument.sparse) {
  const auto insist = [](bool holds, const char* cause) {
    if (!holds) fail(SGC_ERROR_CERTIFICATE, "the limit of a sparse form {}", cause);
  };
  insist(rule_.limit.kind != Factor::Kind::cited ||
             argument.cited[rule_.limit.index]->kind != Fact::Kind::cutoff,
         "cannot be the cutoff");
  double most = 0;
  statement.for_each_term(rule_.limit, argument, [&](Index i, Index j, double value) {
    if (j == Monomial::none) return void(most = std::floor(value));
    insist(i == Monomial::none && value == -1, "must be a constant less a sum of variables");
    insist(
        statement.program().integer(j) && box.ranges()[j].lower >= 0 && box.ranges()[j].upper <= 1,
        "has a variable that is not binary");
    insist(switches[j] != Monomial::none && places_.emplace(switches[j], -1).second,
           "has a variable that switches none of its own");
    switches_.push_back(j);
  });
  insist(most >= 1, "must be at least 1");
  for (const Index x : rule_.eliminated) {
    insist(has(x), "does not switch a variable that is to be eliminated");
    if (places_[x] < 0) places_[x] = eliminated_++;
  }
  room_ = static_cast<Index>(std::min(most, real(std::ssize(switches_))));
  for (const Index z : switches_)
    room_ -= places_[switches[z]] >= 0 && box.ranges()[z].lower > 0 ? 1 : 0;
  room_ = std::max<Index>(room_, 0);
  count_ = eliminated_;
  for (const Index z : switches_) {
    if (room_ > 0 && places_[switches[z]] < 0 && box.ranges()[z].upper >= 1)
      places_[switches[z]] = count_++;
  }
}

// The error of an entry comes off the two diagonal entries beside it.
bool SparseSupport::proves(std::span<const Part<Approximate>> form) const {
  Matrix matrix = with_memory({sizeof(double) * real(count_ * count_), "a step of the proof"},
                              [&] { return Matrix(count_, count_); });
  std::vector<Approximate> rows(count_);
  for (const auto& [i, j, value] : form) {
    const Index a = places_.at(i);
    const Index b = places_.at(j);
    if (a < 0 || b < 0) continue;
    if (!std::isfinite(value.value + value.error)) return false;
    const Approximate entry = value * Approximate{a == b ? 1 : 0.5};
    matrix(a, b) = matrix(b, a) = entry.value;
    rows[a] += {a == b ? entry.value : 0, entry.error};
    if (a != b) rows[b] += {0, entry.error};
  }
  Vector diagonal;
  for (const Approximate row : rows) diagonal.push_back(row.least());
  std::vector<Index> live(count_);
  std::iota(live.begin(), live.end(), 0);

  ReducedForm reduced(judged_tolerance);
  if (!reduced.reduce({matrix, live, diagonal, eliminated_, room_})) return false;
  if (rule_.by_norm) return reduced.norm_ratio() <= 1;
  Vector weights(count_ - eliminated_, 1);
  for (const auto [x, weight] : rule_.weights) {
    if (has(x) && places_.at(x) >= eliminated_) weights[places_.at(x) - eliminated_] = weight;
  }
  return reduced.row_ratio(weights) <= 1;
}

}  // namespace sgc
