#include "proof/curve.hpp"

#include <map>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/rational.hpp"
#include "proof/fraction.hpp"
#include "proof/steps.hpp"

namespace sgc {
namespace {

// A sum of powers of t maps each exponent to its coefficient.
using Powers = std::map<Index, Rational>;

// This returns the highest power and the sign of its coefficient, or two zeros for a sum of zero.
std::pair<Index, int> leading(const Powers& sum) {
  for (auto term = sum.rbegin(); term != sum.rend(); ++term) {
    if (term->second != 0) return {term->first, term->second.sign()};
  }
  return {0, 0};
}

}  // namespace

void require_unbounded(const Statement& statement, const Curve& curve) {
  const Program& program = statement.program();
  std::vector<Powers> x(program.variables() + 1);  // The constant 1 comes first.
  x[0][0] = 1;
  for (Index k = -Curve::most_power; k <= Curve::most_power; ++k) {
    for (const auto& [j, value] : curve.powers[k + Curve::most_power]) {
      if (program.integer(j) && (k < 0 || !is_whole(value)))
        fail(SGC_ERROR_CERTIFICATE, "x{} does not stay whole on the curve", j);
      x[j + 1][k] = value_of<Rational>(value);
    }
  }
  Powers sum;
  const auto add = [&](Index i, Index j, double value) {
    for (const auto& [a, first] : x[i + 1]) {
      for (const auto& [b, second] : x[j + 1]) sum[a + b] += Rational(value) * first * second;
    }
  };
  const auto require_facts = [&](Factor::Kind kind, Index count, char letter) {
    for (Index k = 0; k < count; ++k) {
      sum.clear();
      if (statement.exists({kind, k})) statement.for_each_term({kind, k}, {}, add);
      if (leading(sum).second < 0)
        fail(SGC_ERROR_CERTIFICATE, "the curve ends outside the fact {}{}", letter, k);
    }
  };
  require_facts(Factor::Kind::lower, program.variables(), 'l');
  require_facts(Factor::Kind::upper, program.variables(), 'u');
  require_facts(Factor::Kind::at_least, std::ssize(program.rows()), 'a');
  require_facts(Factor::Kind::at_most, std::ssize(program.rows()), 'b');

  sum.clear();
  for (const auto& [i, j, value] : statement.goal().terms) add(i, j, value);
  if (const auto [power, sign] = leading(sum); power <= 0 || sign >= 0)
    fail(SGC_ERROR_CERTIFICATE, "the goal does not fall without end on the curve");
}

}  // namespace sgc
