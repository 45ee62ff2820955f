#include <algorithm>
#include <vector>

#include "base/approximate.hpp"
#include "linalg/matrix.hpp"
#include "model/range.hpp"
#include "relax/families/clique.hpp"
#include "relax/families/families.hpp"

namespace sgc {

Range LiftedBlock::clique_row(const Clique& clique, std::vector<Term>& terms) const {
  terms.clear();
  for (int m = 1; m < clique.size; ++m) {
    const Literal last = clique.storage[m];
    for (const Literal other : clique.literals().first(m)) {
      terms.push_back({first + packed_index(other.index, last.index), other.sign() * last.sign()});
    }
  }
  return {.lower = (1.0 - clique.size) / 2};
}

// The error of each coefficient, times the most that its entry can be, widens the range.
Range LiftedRow::finish(Range range, std::vector<Term>& terms) {
  std::ranges::stable_sort(parts_, {}, &Part::entry);
  terms.clear();
  Approximate constant;
  for (auto part = parts_.begin(); part != parts_.end();) {
    const Index entry = part->entry;
    Approximate sum;
    for (; part != parts_.end() && part->entry == entry; ++part) sum += part->coefficient;
    if (entry == 0) {
      constant += sum;
      continue;
    }
    if (sum.value != 0) terms.push_back({block_.first + entry, sum.value});
    if (sum.error == 0) continue;
    const auto [i, j] = packed_entry(entry);
    constant += Approximate{0, sum.error} * (Approximate{block_.sides[i].magnitude()} *
                                             Approximate{block_.sides[j].magnitude()});
  }
  range = without_constant(range, constant);
  if (range.free()) terms.clear();
  return range;
}

}  // namespace sgc
